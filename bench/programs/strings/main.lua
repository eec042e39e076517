local byte, concat = string.byte, table.concat

local function render(first, count)
  local colours = { "red", "green", "blue", "ultramarine", "ochre" }
  local parts, size = {}, 0
  for id = first, first + count - 1 do
    size = size + 1
    parts[size] = '{"id":' .. id .. ',"colour":"' .. colours[id % 5 + 1] .. '"}\n'
  end
  return concat(parts)
end

local n, length, checksum = tonumber(arg[1]), 0, 0
for round = 0, tonumber(arg[2]) - 1 do
  local text = render(round * n, n)
  length = length + #text
  for at = 1, #text, 61 do checksum = checksum + byte(text, at) end
end
print(string.format("%d %d", length, checksum))
