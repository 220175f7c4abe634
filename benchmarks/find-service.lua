-- For wrk: findService for a circle at each place of places.csv in turn.
local requests = {}
local turn = 0
local warned = false

function init()
  for line in io.lines("places.csv") do
    local lat, lon = line:match("(.*);(.*)")
    if lat then
      requests[#requests + 1] = wrk.format("POST", nil, { ["Content-Type"] = "application/lost+xml" }, string.format([[
<findService xmlns="urn:ietf:params:xml:ns:lost1" xmlns:gml="http://www.opengis.net/gml"
 xmlns:gs="http://www.opengis.net/pidflo/1.0" serviceBoundary="reference"><location id="l" profile="geodetic-2d">
<gs:Circle srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>%s %s</gml:pos>
<gs:radius uom="urn:ogc:def:uom:EPSG::9001">50</gs:radius></gs:Circle></location>
<service>urn:service:sos</service></findService>]], lat, lon))
    end
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function response(_, _, body)
  if not warned and not body:find("<mapping", 1, true) then
    warned = true
    print("no mapping in " .. body)
  end
end
