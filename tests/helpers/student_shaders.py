"""Correct pairs of shaders, each in the manner of another kind of course."""

from viewer.formats.programs.shader_pair import read_pair

PAIRS = {
    "world": (
        """#version 330 core
        layout(location = 0) in vec3 corner_position;
        layout(location = 1) in vec3 corner_normal;
        uniform mat4 model, view, projection;
        out vec3 P, normal;
        void main() {
            P = (model * vec4(corner_position, 1.0)).xyz;
            normal = normalize(transpose(inverse(mat3(model))) * corner_normal);
            gl_Position = projection * view * model * vec4(corner_position, 1.0);
        }""",
        """#version 330 core
        in vec3 P, normal;
        uniform vec3 lamp_position, lamp_colour, eye_position, ka, kd, ks, falloff;
        uniform float shininess;
        out vec4 result;
        void main() {
            vec3 N = normalize(normal);
            vec3 L = normalize(lamp_position - P);
            vec3 V = normalize(eye_position - P);
            float d = distance(lamp_position, P), f = 1.0 / dot(falloff, vec3(1.0, d, d * d));
            float lobe = dot(N, L) > 0.0 ? pow(max(dot(V, reflect(-L, N)), 0.0), shininess) : 0.0;
            result = vec4(ka + lamp_colour * (f * kd * max(dot(N, L), 0.0) + f * ks * lobe), 1.0);
        }""",
    ),
    "webgl": (
        """attribute vec4 a_Position; attribute vec3 a_Normal; attribute vec2 a_TexCoord;
        uniform mat4 uMVP, uMV; uniform mat3 uN;
        varying vec3 vP, vN; varying vec2 vUV;
        void main() { vP = vec3(uMV * a_Position); vN = normalize(uN * a_Normal); vUV = a_TexCoord;
            gl_Position = uMVP * a_Position; }""",
        """precision mediump float;
        uniform sampler2D texture;
        varying vec3 vP, vN; varying vec2 vUV;
        const vec3 lightPos = vec3(1.0, 2.0, -0.5);
        void main() {
            vec3 N = normalize(vN), L = normalize(lightPos - vP), V = normalize(-vP);
            float lambert = max(dot(N, L), 0.0), lobe = pow(max(dot(N, normalize(L + V)), 0.0), 96.0);
            vec3 I = texture2D(texture, vUV).rgb * vec3(0.9, 0.2, 0.1) * (0.1 + lambert) + lobe;
            gl_FragColor = vec4(pow(clamp(I, 0.0, 1.0), vec3(1.0 / 2.2)), 1.0);
        }""",
    ),
    "fixed function": (
        """# version 120
        void main() {
            vec3 N = normalize(gl_NormalMatrix * gl_Normal), L = normalize(gl_LightSource[0].position.xyz);
            float lambert = max(dot(N, L), 0.0);
            float lobe = pow(max(dot(N, gl_LightSource[0].halfVector.xyz), 0.0), gl_FrontMaterial.shininess);
            gl_FrontColor = gl_LightModel.ambient * gl_FrontMaterial.ambient
                + gl_FrontLightProduct[0].diffuse * lambert + gl_FrontLightProduct[0].specular * lobe * sign(lambert);
            gl_Position = ftransform();
        }""",
        "# version 120\nvoid main() { gl_FragColor = gl_Color; }",
    ),
    "blocks and arrays": (
        """#version 450
        layout(std140, binding = 0) uniform Camera {
            mat4 world_to_clip;
            vec4 eye;
        } camera;
        layout(binding = 1) uniform Placing { mat4 object_to_world; };
        layout(location = 0) in vec3 inPos; layout(location = 1) in vec3 inNormal;
        layout(location = 0) out vec3 outP; layout(location = 1) out vec3 outN; layout(location = 2) out vec3 outV;
        void main() {
            outP = vec3(object_to_world * vec4(inPos, 1));
            outN = normalize(inNormal * inverse(mat3(object_to_world)));
            outV = camera.eye.xyz - outP;
            gl_Position = camera.world_to_clip * vec4(outP, 1);
        }""",
        """#version 450
        struct Source { vec4 pos, colour; };
        uniform Source sources[4];
        uniform int numLights;
        uniform vec4 globalAmbient, matAmbient, matDiffuse, matSpecular;
        layout(location = 0) in vec3 P; layout(location = 1) in vec3 blend; layout(location = 2) in vec3 toEye;
        layout(location = 0) out vec4 colour;
        void main() {
            vec4 sum = vec4(0);
            for (int i = 0; i < numLights; i++) {
                vec3 N = normalize(blend), L = normalize(sources[i].pos.xyz - P);
                float lobe = pow(max(dot(normalize(toEye), reflect(-L, N)), 0), 20) * step(0, dot(N, L));
                sum += sources[i].colour * (matDiffuse * max(dot(N, L), 0) + matSpecular * lobe);
            }
            colour = sum + globalAmbient * matAmbient;
        }""",
    ),
    "three.js": (
        """varying vec3 n; varying vec3 l;
        uniform vec3 sunDirection;
        void main() { n = normalize(normalMatrix * normal); l = mat3(viewMatrix) * sunDirection;
            gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }""",
        """varying vec3 n; varying vec3 l; uniform vec3 tint;
        void main() { gl_FragColor = vec4(tint * (0.2 + max(dot(normalize(n), normalize(l)), 0.0)), 1.0); }""",
    ),
    "row vectors": (
        """#version 150
        in vec3 vertex, normal; uniform mat4 worldViewProj; out vec3 p, n;
        void main() { p = vertex; n = normal; gl_Position = vec4(vertex, 1) * worldViewProj; }""",
        """#version 150
        in vec3 p, n; uniform vec3 light, camPos; uniform bool useBlinn; out vec3 c;
        void main() {
            vec3 N = normalize(n), L = normalize(light - p), V = normalize(camPos - p);
            float cosine = useBlinn ? dot(N, normalize(L + V)) : dot(V, reflect(-L, N));
            c += 0.1 + 9.0 / dot(light - p, light - p) * (0.5 * max(dot(N, L), 0) + 0.3 * pow(max(cosine, 0), 8));
        }""",
    ),
    "sun and spot": (
        """#version 330
        in vec3 pos, nor; uniform mat4 M, V, P; out vec3 p, n;
        void main() { p = vec3(M * vec4(pos, 1)); n = normalize(nor * inverse(mat3(M)));
            gl_Position = P * V * vec4(p, 1); }""",
        """#version 330
        struct Sun { vec3 direction, color; };
        struct Spot { vec3 position, direction, color; float cutoff; };
        uniform Sun sun; uniform Spot spotLight; uniform vec3 albedo;
        in vec3 p, n; out vec4 c;
        void main() {
            vec3 N = normalize(n), L = normalize(spotLight.position - p);
            float cone = step(cos(radians(spotLight.cutoff)), dot(-L, spotLight.direction));
            vec3 I = 0.1 + sun.color * max(dot(N, -sun.direction), 0) + spotLight.color * cone * max(dot(N, L), 0);
            c = vec4(albedo * I, 1);
        }""",
    ),
}


def write_pair(write, style, *edits):
    """Each edit is some text of the pair, and what takes its place."""
    texts = list(PAIRS[style])
    for old, new in edits:
        assert any(old in text for text in texts), old
        texts = [text.replace(old, new) for text in texts]
    return write("mine.vert", texts[0]), write("mine.frag", texts[1])


def pair_of(write, style, *edits):
    return read_pair(*write_pair(write, style, *edits))
