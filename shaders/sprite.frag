#version 330 core

flat in vec4 spriteColour;
flat in vec3 spriteForm;
flat in vec2 spriteTexel;
in vec2 place;

uniform sampler2D atlas;
uniform float pixelRatio;
uniform vec3 plateColour;

out vec4 result;

// In the order of edit::Shape, then the two that labels use.
const int disc = 0, ring = 1, square = 2, diamond = 3, triangle = 4, cross = 5, frame = 6, text = 7;

// In pixels; negative inside.
float distanceTo(int shape, vec2 p, vec2 size) {
    vec2 a = abs(p);
    float r = size.x;
    if (shape == disc) return length(p) - r;
    if (shape == ring) return abs(length(p) - r + 1.25) - 1.25;
    if (shape == square) return max(a.x, a.y) - r;
    if (shape == diamond) return (a.x + a.y - r) * 0.7071;
    if (shape == triangle) return max(0.866 * a.x + 0.5 * p.y, -p.y) - 0.55 * r;
    if (shape == cross) return max(abs(a.x - a.y) * 0.7071 - 1.2, length(p) - r);
    return length(max(a - size + 3.0, 0.0)) - 3.0;
}

float coverAt(float distance) {
    return clamp(0.5 - distance * pixelRatio, 0.0, 1.0);
}

void main() {
    int shape = int(spriteForm.z + 0.5);
    if (shape == text) {
        vec2 texel = spriteTexel + (vec2(place.x, -place.y) + spriteForm.xy) * pixelRatio;
        result = vec4(spriteColour.rgb, spriteColour.a * texelFetch(atlas, ivec2(texel), 0).r);
        return;
    }
    float distance = distanceTo(shape, place, spriteForm.xy);
    vec3 colour = shape == frame ? mix(mix(plateColour, spriteColour.rgb, 0.7 * spriteColour.a), plateColour, coverAt(distance + 1.0))
                                 : spriteColour.rgb;
    result = vec4(colour, (shape == frame ? 0.92 : spriteColour.a) * coverAt(distance));
}
