local function quicksort(items, first, last)
  local pivot, low, high = items[first], first, last
  while low <= high do
    while items[low] < pivot do low = low + 1 end
    while items[high] > pivot do high = high - 1 end
    if low <= high then
      items[low], items[high] = items[high], items[low]
      low = low + 1
      high = high - 1
    end
  end
  if first < high then quicksort(items, first, high) end
  if low < last then quicksort(items, low, last) end
end

local n, items, random, checksum = tonumber(arg[1]), {}, 1, 0
for i = 1, n do
  random = random * 48271 % 2147483647
  items[i] = random
end
quicksort(items, 1, n)
for i = 1, n do checksum = (checksum * 31 + items[i]) % 1000000007 end
print(string.format("%d", checksum))
