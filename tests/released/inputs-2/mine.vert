varying vec3 n; varying vec3 l;
        uniform vec3 helios;
        void main() { n = normalize(mat3(modelViewMatrix) * normal); l = mat3(viewMatrix) * helios;
            gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }