"""What a shader's attributes and uniforms are for, and so what each is fed."""
