-- For wrk: asks for each server of a file, and counts the honest ones that are online at their first answer.
local addresses, is_honest, is_answered = {}, {}, {}
local asked, answered, honest_online = 0, 0, 0

local function report()
  print(("answered %d, honest and online %d"):format(answered, honest_online))
  os.exit(0)
end

function init(args)
  for line in io.lines(args[1]) do
    local address, honest = line:match("(%S+) (%S+)")
    addresses[#addresses + 1], is_honest[address] = address, honest == "true"
  end
end

-- wrk cannot leave a connection idle, so after the last server it goes round again, and meets the cache.
function request()
  asked = asked % #addresses + 1
  return wrk.format("GET", "/v1/status/" .. addresses[asked])
end

function response(status, _, body)
  if status ~= 200 then
    print("refused: " .. status .. " " .. body)
    report()
  end
  local address, online = body:match('^{"address":"([^"]+)","online":(%a+)')
  if is_answered[address] then return end
  is_answered[address], answered = true, answered + 1
  if is_honest[address] and online == "true" then honest_online = honest_online + 1 end
  if answered == #addresses then report() end
end
