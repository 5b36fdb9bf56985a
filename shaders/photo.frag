#version 330 core

in vec2 place;

uniform sampler2D picture;

out vec4 result;

void main() {
    // Faded, so that strokes stand out against it.
    result = texture(picture, place) * vec4(1.0, 1.0, 1.0, 0.6);
}
