// After 65,535 turns of its loops, llvmpipe silently runs each further loop just once. One more loop shows it.

uniform int two;

bool has_overrun() {
    int turns = 1;
    for (int i = 0; i < two; i++) turns *= 3;
    return turns != 9;
}
