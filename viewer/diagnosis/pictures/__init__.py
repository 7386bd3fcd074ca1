"""Why a picture differs from a scene's: classic causes, one wrong number, or one wrong term."""
