local function generate(n, seed)
  local rows = {}
  for i = 0, n - 1 do
    local row = {}
    for j = 0, n - 1 do row[j + 1] = (i * seed + j) % 17 / (8 * n) end
    rows[i + 1] = row
  end
  return rows
end

local function multiply(a, b, n)
  local product = {}
  for i = 1, n do
    local row, factors = {}, a[i]
    for j = 1, n do row[j] = 0.0 end
    for k = 1, n do
      local factor, other = factors[k], b[k]
      for j = 1, n do row[j] = row[j] + factor * other[j] end
    end
    product[i] = row
  end
  return product
end

local n = tonumber(arg[1])
local a, b = generate(n, 3), generate(n, 5)
for _ = 1, tonumber(arg[2]) do a = multiply(a, b, n) end
local trace = 0.0
for i = 1, n do trace = trace + a[i][i] end
print(string.format("%d", math.floor(trace * 1e12)))
