local sqrt = math.sqrt

local function body(x, y, z, vx, vy, vz, mass)
  return { x = x, y = y, z = z, vx = vx * 365.24, vy = vy * 365.24, vz = vz * 365.24, mass = mass * 39.47841760435743 }
end

local function advance(bodies, count, dt)
  for i = 1, count do
    local a = bodies[i]
    local x, y, z, vx, vy, vz, mass = a.x, a.y, a.z, a.vx, a.vy, a.vz, a.mass
    for j = i + 1, count do
      local b = bodies[j]
      local dx, dy, dz = x - b.x, y - b.y, z - b.z
      local squared = dx * dx + dy * dy + dz * dz
      local pull = dt / (squared * sqrt(squared))
      local by = b.mass * pull
      vx, vy, vz = vx - dx * by, vy - dy * by, vz - dz * by
      by = mass * pull
      b.vx = b.vx + dx * by
      b.vy = b.vy + dy * by
      b.vz = b.vz + dz * by
    end
    a.vx, a.vy, a.vz = vx, vy, vz
    a.x = x + dt * vx
    a.y = y + dt * vy
    a.z = z + dt * vz
  end
end

local function square(x, y, z) return x * x + y * y + z * z end

local function energy(bodies, count)
  local sum = 0.0
  for i = 1, count do
    local a = bodies[i]
    sum = sum + 0.5 * a.mass * square(a.vx, a.vy, a.vz)
    for j = i + 1, count do
      local b = bodies[j]
      sum = sum - a.mass * b.mass / sqrt(square(a.x - b.x, a.y - b.y, a.z - b.z))
    end
  end
  return sum
end

local bodies = {
  body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0),
  body(4.841431442, -1.160320044, -0.103622044, 0.001660076, 0.007699011, -0.000069046, 0.000954791),
  body(8.343366718, 4.124798564, -0.403523417, -0.002767425, 0.004998528, 0.000023041, 0.000285885),
  body(12.89436956, -15.11115140, -0.223307578, 0.002964601, 0.002378471, -0.000029658, 0.000043662),
  body(15.37969711, -25.91931460, 0.179258772, 0.002680677, 0.001628241, -0.000095159, 0.000051513),
}
local count, sun = #bodies, bodies[1]
for i = 2, count do
  local b = bodies[i]
  local share = b.mass / sun.mass
  sun.vx, sun.vy, sun.vz = sun.vx - b.vx * share, sun.vy - b.vy * share, sun.vz - b.vz * share
end
print(string.format("%d", math.floor(energy(bodies, count) * -1e12)))
for _ = 1, tonumber(arg[1]) do advance(bodies, count, 0.01) end
print(string.format("%d", math.floor(energy(bodies, count) * -1e12)))
