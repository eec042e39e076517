local function grow(depth)
  if depth == 0 then return {} end
  return { grow(depth - 1), grow(depth - 1) }
end

local function count(tree)
  local left = tree[1]
  if not left then return 1 end
  return 1 + count(left) + count(tree[2])
end

local deepest = tonumber(arg[1])
print(string.format("stretch %d", count(grow(deepest + 1))))
local lasting = grow(deepest)
for depth = 4, deepest, 2 do
  local trees, nodes = math.floor(16 * 2 ^ (deepest - depth)), 0
  for _ = 1, trees do nodes = nodes + count(grow(depth)) end
  print(string.format("%d of depth %d: %d", trees, depth, nodes))
end
print(string.format("lasting %d", count(lasting)))
