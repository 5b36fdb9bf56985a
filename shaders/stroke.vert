#version 330 core

// A stroke is a quad, widened in pixels here because core OpenGL has no wide lines.
layout(location = 0) in vec3 start;
layout(location = 1) in vec3 end;
layout(location = 2) in vec4 colour;
layout(location = 3) in vec2 pen; // width in pixels, and 1 if dashed
layout(location = 4) in vec3 leftFlank; // normals of the facets beside an outline, or else zero
layout(location = 5) in vec3 rightFlank;

uniform mat4 toClip;
uniform vec4 eye; // homogeneous, so a direction in a parallel view
uniform vec2 paneSize;
uniform bool behind;

flat out vec4 strokeColour;
flat out vec2 strokePen;
noperspective out vec2 place; // pixels along and across

void main() {
    vec4 a = toClip * vec4(start, 1.0);
    vec4 b = toClip * vec4(end, 1.0);
    const float nearest = 0.02;
    vec3 sight = eye.xyz - eye.w * start;
    bool isInside = leftFlank != vec3(0.0) && (dot(leftFlank, sight) > 0.0) == (dot(rightFlank, sight) > 0.0);
    if (isInside || (a.w < nearest && b.w < nearest)) {
        gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
        return;
    }
    a = a.w < nearest ? mix(a, b, (nearest - a.w) / (b.w - a.w)) : a;
    b = b.w < nearest ? mix(b, a, (nearest - b.w) / (a.w - b.w)) : b;

    vec2 span = (b.xy / b.w - a.xy / a.w) * paneSize / 2.0;
    vec2 along = length(span) > 1e-4 ? normalize(span) : vec2(1.0, 0.0);
    strokePen = behind ? vec2(max(0.7 * pen.x, 1.0), 1.0) : pen;
    strokeColour = behind ? vec4(colour.rgb, 0.62 * colour.a) : colour;

    bool atEnd = (gl_VertexID & 2) != 0;
    float aside = ((gl_VertexID & 1) == 0 ? -1.0 : 1.0) * (strokePen.x / 2.0 + 0.75);
    vec4 point = atEnd ? b : a;
    point.xy += aside * vec2(-along.y, along.x) * 2.0 / paneSize * point.w;
    place = vec2(atEnd ? length(span) : 0.0, aside);
    gl_Position = point;
}
