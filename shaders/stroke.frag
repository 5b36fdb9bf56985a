#version 330 core

flat in vec4 strokeColour;
flat in vec2 strokePen;
noperspective in vec2 place;

uniform float pixelRatio;

out vec4 result;

void main() {
    float cover = clamp((strokePen.x / 2.0 - abs(place.y)) * pixelRatio + 0.5, 0.0, 1.0);
    if (strokePen.y > 0.5) {
        cover *= clamp((3.0 - abs(mod(place.x, 10.0) - 3.5)) * pixelRatio + 0.5, 0.0, 1.0);
    }
    result = vec4(strokeColour.rgb, strokeColour.a * cover);
}
