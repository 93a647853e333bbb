--: Name: Auto-loot
--: Version: 1.0.0
--: Description: Loots what you kill, and drinks when you are hurt.
--: Author: Mudlark

tempRegexTrigger([[^You have slain (.+)\.$]], function()
  local victim = matches[2]
  vars.kills = (vars.kills or 0) + 1
  cecho(" <green>(kill " .. vars.kills .. ")")
  tempTimer(0.5, function() send("loot " .. victim) end)
end)

tempAlias("^kills$", function() echo("Kills: " .. (vars.kills or 0) .. "\n") end)

registerAnonymousEventHandler("gmcp.Char.Vitals", function()
  if tonumber(gmcp.Char.Vitals.hp) < 20 then send("drink potion") end
end)
