"""Every setting: how it is declared, validated, and reached by a dotted key."""
