-- Short strings are interned, so each test of an operation compares a pointer with a constant.
local function run(code)
  local stack, variables, top, next = {}, { 0, 0, 0, 0 }, 0, 1
  while true do
    local instruction = code[next]
    local op = instruction[1]
    next = next + 1
    if op == "load" then
      top = top + 1
      stack[top] = variables[instruction[2]]
    elseif op == "push" then
      top = top + 1
      stack[top] = instruction[2]
    elseif op == "store" then
      variables[instruction[2]] = stack[top]
      top = top - 1
    elseif op == "add" then
      top = top - 1
      stack[top] = stack[top] + stack[top + 1]
    elseif op == "multiply" then
      top = top - 1
      stack[top] = stack[top] * stack[top + 1]
    elseif op == "remainder" then
      top = top - 1
      stack[top] = stack[top] % stack[top + 1]
    elseif op == "less" then
      top = top - 1
      stack[top] = stack[top] < stack[top + 1] and 1 or 0
    elseif op == "jump_unless" then
      if stack[top] == 0 then next = instruction[2] end
      top = top - 1
    elseif op == "jump" then
      next = instruction[2]
    else
      return stack[top]
    end
  end
end

print(string.format("%d", run({
  { "load", 1 }, { "push", tonumber(arg[1]) }, { "less" }, { "jump_unless", 18 },
  { "load", 2 }, { "push", 31 }, { "multiply" }, { "load", 1 }, { "add" }, { "push", 1000003 }, { "remainder" }, { "store", 2 },
  { "load", 1 }, { "push", 1 }, { "add" }, { "store", 1 }, { "jump", 1 },
  { "load", 2 }, { "halt" },
})))
