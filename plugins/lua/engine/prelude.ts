/**
 * Runs first in each state, after the host's functions are defined. It gives the functions that
 * the host calls back: `storeData`, and `evaluate` for the values of a typed line.
 */
export const PRELUDE = String.raw`
-- These would reach the terminal, the hub's process or a file system that only pretends.
io, package, require, dofile, loadfile, warn = nil
os = { clock = os.clock, date = os.date, difftime = os.difftime, time = os.time }
debug = { traceback = debug.traceback, getinfo = debug.getinfo }

-- Mudlet has Lua 5.1.
unpack, loadstring = table.unpack, load
function table.getn(list) return #list end
function math.pow(base, exponent) return base ^ exponent end

-- There, %d drops a fraction that it refuses here.
local strictFormat = string.format
function string.format(template, ...)
  local values, index = table.pack(...), 0
  for conversion in tostring(template):gmatch("%%[-+ #%d.]*(.)") do
    if conversion ~= "%" then index = index + 1 end
    if conversion:find("[dioxX]") and math.type(values[index]) == "float" then
      values[index] = math.modf(values[index])
    end
  end
  local isDone, result = pcall(strictFormat, template, table.unpack(values, 1, values.n))
  return isDone and result or error(result, 2)
end

local echo, type, pairs, tostring, concat = echo, type, pairs, tostring, table.concat

local function inOrder(a, b)
  if type(a) ~= type(b) then return type(a) < type(b) end
  if type(a) == "number" then return a < b end
  return tostring(a) < tostring(b)
end

local function inspect(value, indent, open)
  if type(value) == "string" then return (("%q"):format(value):gsub("\\\n", "\\n")) end
  if type(value) ~= "table" then return tostring(value) end
  if open[value] then return "<cycle>" end
  local keys, lines, inner = {}, {}, indent .. "  "
  for key in pairs(value) do keys[#keys + 1] = key end
  if #keys == 0 then return "{}" end
  table.sort(keys, inOrder)
  open[value] = true
  for index, key in ipairs(keys) do
    local isName = type(key) == "string" and key:find("^[%a_][%w_]*$")
    local label = isName and key or "[" .. inspect(key, inner, open) .. "]"
    lines[index] = inner .. label .. " = " .. inspect(value[key], inner, open)
  end
  open[value] = nil
  return "{\n" .. concat(lines, ",\n") .. "\n" .. indent .. "}"
end

local function display(...)
  local values = table.pack(...)
  for index = 1, values.n do echo(inspect(values[index], "", {}) .. "\n") end
end
_G.display = display

function print(...)
  local values = table.pack(...)
  for index = 1, values.n do values[index] = tostring(values[index]) end
  echo(concat(values, "\t") .. "\n")
end

vars = setmetatable({}, { __index = readVariable, __newindex = writeVariable })
readVariable, writeVariable = nil

gmcp, msdp, matches, line = {}, {}, {}, ""

local function storeData(path, value, merges)
  local node = _G
  for index = 1, #path - 1 do
    if type(node[path[index]]) ~= "table" then node[path[index]] = {} end
    node = node[path[index]]
  end
  local name = path[#path]
  if merges and type(node[name]) == "table" and type(value) == "table" then
    for key, item in pairs(value) do node[name][key] = item end
  else
    node[name] = value
  end
end

local function evaluate(chunk) display(chunk()) end

return storeData, evaluate
`;
