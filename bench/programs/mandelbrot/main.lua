local function escape(cr, ci)
  local zr, zi = 0.0, 0.0
  for step = 0, 99 do
    local rr, ii = zr * zr, zi * zi
    if rr + ii > 4.0 then return step end
    zi = 2.0 * zr * zi + ci
    zr = rr - ii + cr
  end
  return 100
end

local n = tonumber(arg[1])
local scale, inside, total = 2.0 / n, 0, 0
for y = 0, n - 1 do
  local ci = y * scale - 1.0
  for x = 0, n - 1 do
    local steps = escape(x * scale - 1.5, ci)
    total = total + steps
    if steps == 100 then inside = inside + 1 end
  end
end
print(string.format("%d %d", inside, total))
