local char, concat, gmatch = string.char, table.concat, string.gmatch

local random = 1
local function next_random(limit)
  random = random * 48271 % 2147483647
  return random % limit
end

local function generate(count)
  local vocabulary, lines, parts = {}, {}, {}
  for i = 1, 20000 do
    local length = 2 + next_random(8)
    for j = 1, length do parts[j] = char(97 + next_random(26)) end
    vocabulary[i] = concat(parts, "", 1, length)
  end
  for i = 1, count do
    for j = 1, 12 do parts[j] = vocabulary[1 + next_random(1 + next_random(20000))] end
    lines[i] = concat(parts, " ") .. " "
  end
  return lines
end

local lines, counts = generate(tonumber(arg[1])), {}
for _ = 1, tonumber(arg[2]) do
  for i = 1, #lines do
    for word in gmatch(lines[i], "%S+") do counts[word] = (counts[word] or 0) + 1 end
  end
end
local size, most, checksum = 0, 0, 0
for word, count in pairs(counts) do
  size = size + 1
  if count > most then most = count end
  checksum = checksum + #word * count
end
print(string.format("%d %d %d", size, most, checksum))
