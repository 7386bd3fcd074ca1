import pytest
from hypothesis import given
from hypothesis import strategies as st

from viewer.glsl.inputs.naming import role_by_name
from viewer.glsl.inputs.roles import ROLES, Input, fits

UNIFORMS = {
    "mat4": {
        "model": "M uModel m_model worldMatrix object_to_world local2world world_from_object",
        "view": "V u_View camMatrix worldToCamera",
        "projection": "P uPMatrix mProject cameraToClipMatrix",
        "model-view": "MV uMVMatrix modelview worldView modelToCameraMatrix",
        "model-view-projection": "MVP PVM u_MvpMatrix gWVP modelViewProjMatrix",
        "view-projection": "VP projView vertex_world_to_clip",
        "inverse-view": "invView viewMatrixInverse eye_to_world",
        "normal-matrix": "uNMatrix normal_model_to_world worldInverseTranspose modelViewIT",
        "shadow-matrix": "lightSpaceMatrix DepthBiasMVP",
    },
    "vec3": {
        "light-position": "lightPos light.position LightPosition_worldspace l0Position light_in_eye_space lpos",
        "light-direction": "lightDir sunDirection dirLight.direction toLight",
        "eye-position": "viewPos u_cameraPosition eye camPos eyePosWorld",
        "light-color": "lightColor Ld light.diffuse pointLights[2].specular Is",
        "ambient": "Ka material.ambient AmbientProduct",
        "diffuse": "kd uDiffuseColor albedo",
        "ambient-light": "uAmbientLight Ia globalAmbient",
    },
    "float": {"shininess": "Ns specularPower material.shininess", "linear-attenuation": "light.linear"},
    "int": {"light-count": "numLights u_n_lights lightCount"},
}


@pytest.mark.parametrize(("kind", "role"), [(kind, role) for kind, roles in UNIFORMS.items() for role in roles])
def test_common_names(kind, role):
    names = UNIFORMS[kind][role].split()
    assert {name: role_by_name(Input(name, kind)) for name in names} == dict.fromkeys(names, role)


WORDS = "u model view to 2 light pos dir inv normal spec color eye tex bone count . _ [0] M V P from world".split()  # noqa: SIM905


@given(
    st.lists(st.sampled_from(WORDS), min_size=1, max_size=5), st.sampled_from([*UNIFORMS, "mat3", "vec2", "sampler2D"])
)
def test_any_name_gives_a_role_that_fits_or_none(words, kind):
    each = Input("".join(word.capitalize() for word in words), kind)
    assert (role := role_by_name(each)) is None or (role in ROLES and fits(role, each))
