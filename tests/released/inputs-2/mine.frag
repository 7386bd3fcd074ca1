varying vec3 n; varying vec3 l; uniform vec3 tint;
        void main() { gl_FragColor = vec4(tint * (0.2 + max(dot(normalize(n), normalize(l)), 0.0)), 1.0); }