// Operations on vectors of four single-precision numbers.

export function add(x: v128, y: v128): v128 {
  return f32x4.add(x, y);
}

export function sub(x: v128, y: v128): v128 {
  return f32x4.sub(x, y);
}

export function mul(x: v128, y: v128): v128 {
  return f32x4.mul(x, y);
}

export function evens(x: v128, y: v128): v128 {
  return v128.shuffle<f32>(x, y, 0, 2, 4, 6);
}

export function odds(x: v128, y: v128): v128 {
  return v128.shuffle<f32>(x, y, 1, 3, 5, 7);
}

export function sumOfLanes(x: v128): f32 {
  return f32x4.extract_lane(x, 0) + f32x4.extract_lane(x, 1) + f32x4.extract_lane(x, 2) + f32x4.extract_lane(x, 3);
}
