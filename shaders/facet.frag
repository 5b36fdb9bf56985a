#version 330 core

in vec3 surfaceNormal;
in vec4 surfaceColour;

uniform vec3 toLight;
uniform vec3 backColour;

out vec4 result;

void main() {
    // A facet without a normal is a flat tint.
    if (dot(surfaceNormal, surfaceNormal) < 0.01) {
        result = surfaceColour;
        return;
    }
    vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    vec3 colour = gl_FrontFacing ? surfaceColour.rgb : mix(surfaceColour.rgb, backColour, 0.7);
    result = vec4(colour * (0.84 + 0.19 * dot(normal, toLight)), surfaceColour.a);
}
