#version 330 core
// Depth is written without a shader's help.

void main() {}
