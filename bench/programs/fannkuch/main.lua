local function count_flips(order, stack, n)
  for i = 1, n do stack[i] = order[i] end
  local flips, top = 0, stack[1]
  while top ~= 1 do
    local low, high = 1, top
    while low < high do
      stack[low], stack[high] = stack[high], stack[low]
      low = low + 1
      high = high - 1
    end
    flips = flips + 1
    top = stack[1]
  end
  return flips
end

local function permute(order, turns, n)
  for last = 2, n do
    local first = order[1]
    for i = 1, last - 1 do order[i] = order[i + 1] end
    order[last] = first
    local turn = turns[last]
    if turn < last then
      turns[last] = turn + 1
      return true
    end
    turns[last] = 1
  end
  return false
end

local n = tonumber(arg[1])
local order, stack, turns = {}, {}, {}
for i = 1, n do order[i], turns[i] = i, 1 end
local checksum, sign, most = 0, 1, 0
for _ = 1, tonumber(arg[2]) do
  repeat
    local flips = count_flips(order, stack, n)
    checksum = checksum + sign * flips
    sign = -sign
    if flips > most then most = flips end
  until not permute(order, turns, n)
end
print(string.format("%d %d", checksum, most))
