local sum = 0
for i = 0, 99999999 do
  sum = sum + 3 * i
  if sum >= 1000000007 then
    sum = sum - 1000000007
  end
end

print(sum)
