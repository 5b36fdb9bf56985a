#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 colour;

uniform mat4 toClip;

out vec3 surfaceNormal;
out vec4 surfaceColour;

void main() {
    surfaceNormal = normal;
    surfaceColour = colour;
    gl_Position = toClip * vec4(position, 1.0);
}
