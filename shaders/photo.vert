#version 330 core

uniform mat4 toClip;
uniform vec3 corner;
uniform vec3 across;
uniform vec3 down;

out vec2 place;

void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = toClip * vec4(corner + place.x * across + place.y * down, 1.0);
    // It lies under everything, however far it reaches beyond the model.
    gl_Position.z = 0.0;
}
