<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ko" sourcelanguage="en">
    <extra-note>Model-translated: written by a language model, and not checked by a translator.</extra-note>
    <context>
        <name>Toolbox</name>
        <message>
            <source>Map the outage after a main break</source>
            <translation>관로 파손에 따른 단수 지도 작성</translation>
        </message>
        <message>
            <source>Finds the valves that shut off one or more broken mains, then the pressure, supply ratio and outage zone of every node, pipe and customer, and tells what the break caused from what was short already.

Give the network as one file, or as layers, which are repaired on the way. Give the break as pipe ids, a map point or features. A point shuts off only its own stretch of a pipe that has valves along it.

With a duration, it follows the burst, the shut-off and the repair, and tells when each tank empties and how long the repair may take. The map then shows each place at its worst.</source>
            <translation>파손된 관로(하나 이상)를 차단할 밸브를 찾고, 모든 절점·관로·수용가의 수압, 공급률, 단수 등급을 계산하며, 파손으로 생긴 피해와 원래 있던 부족을 구분합니다.

관망은 파일 하나로 주거나 레이어로 줍니다. 레이어는 읽으면서 보정합니다. 파손은 관로 ID, 지도 위의 점 또는 객체로 지정합니다. 도중에 밸브가 있는 관로에서는 점이 속한 구간만 차단합니다.

해석 기간을 주면 누수, 차단, 복구 과정을 따라가며 각 배수지가 고갈되는 시각과 허용되는 복구 시간을 알려 줍니다. 이때 지도에는 각 지점의 최악 상태를 표시합니다.</translation>
        </message>
        <message>
            <source>Network file (or give the layers below)</source>
            <translation>관망 파일(또는 아래 레이어 지정)</translation>
        </message>
        <message>
            <source>A Mainbreak GeoPackage or an EPANET .inp, in place of PIPES and NODES.</source>
            <translation>PIPES와 NODES 대신 쓰는 Mainbreak GeoPackage 또는 EPANET .inp 파일입니다.</translation>
        </message>
        <message>
            <source>Pipes</source>
            <translation>관로</translation>
        </message>
        <message>
            <source>Lines with a diameter, and a roughness or a material.</source>
            <translation>관경과 함께 조도계수 또는 관종이 있는 선입니다.</translation>
        </message>
        <message>
            <source>Nodes</source>
            <translation>절점</translation>
        </message>
        <message>
            <source>Points with a kind, an elevation and a demand, and a head or level for sources. With none, nodes are made.</source>
            <translation>종류, 표고, 수요량이 있는 점이며, 수원에는 수두나 수위가 필요합니다. 없으면 절점을 생성합니다.</translation>
        </message>
        <message>
            <source>Isolation valves</source>
            <translation>제수밸브</translation>
        </message>
        <message>
            <source>Points on or beside the pipes, open or closed.</source>
            <translation>관로 위나 옆에 있는 점이며, 열림 또는 닫힘 상태입니다.</translation>
        </message>
        <message>
            <source>Customers</source>
            <translation>수용가</translation>
        </message>
        <message>
            <source>Meters or parcels with a demand or a population. Each draws from the nearest pipe that can serve it.</source>
            <translation>수요량이나 인구가 있는 계량기 또는 필지입니다. 급수 가능한 가장 가까운 관로에서 공급받습니다.</translation>
        </message>
        <message>
            <source>Sources</source>
            <translation>수원</translation>
        </message>
        <message>
            <source>Reservoirs, wells and springs, with a head.</source>
            <translation>수두가 있는 저수지, 관정, 용천수입니다.</translation>
        </message>
        <message>
            <source>Tanks</source>
            <translation>배수지</translation>
        </message>
        <message>
            <source>Points or outlines, with an elevation and a level.</source>
            <translation>표고와 수위가 있는 점 또는 외곽선입니다.</translation>
        </message>
        <message>
            <source>Pumps</source>
            <translation>펌프</translation>
        </message>
        <message>
            <source>Points on the pipes, or lines, with a power, a curve, or a flow and a head.</source>
            <translation>동력, 특성곡선 또는 유량과 양정이 있는 관로 위의 점이나 선입니다.</translation>
        </message>
        <message>
            <source>Control valves</source>
            <translation>제어밸브</translation>
        </message>
        <message>
            <source>Points on the pipes, or lines, with a kind such as prv, and a setting.</source>
            <translation>prv 등의 종류와 설정값이 있는 관로 위의 점이나 선입니다.</translation>
        </message>
        <message>
            <source>Population areas</source>
            <translation>인구 구역</translation>
        </message>
        <message>
            <source>Polygons with a population or a density.</source>
            <translation>인구 또는 인구밀도가 있는 폴리곤입니다.</translation>
        </message>
        <message>
            <source>Elevation raster (DEM)</source>
            <translation>표고 래스터(DEM)</translation>
        </message>
        <message>
            <source>Gives an elevation to each node and customer that has none.</source>
            <translation>표고가 없는 절점과 수용가에 표고를 부여합니다.</translation>
        </message>
        <message>
            <source>Hydrants</source>
            <translation>소화전</translation>
        </message>
        <message>
            <source>Points on or beside the pipes, perhaps with an elevation. The sheet of a break lists those that it affects.</source>
            <translation>관로 위나 옆의 점이며 표고가 있어도 됩니다. 작업 지시서에 파손의 영향을 받는 소화전이 나옵니다.</translation>
        </message>
        <message>
            <source>Streets</source>
            <translation>도로</translation>
        </message>
        <message>
            <source>Centre lines with names. The report draws them, and locates each valve by them.</source>
            <translation>도로명이 있는 중심선입니다. 보고서에 도로를 그리고, 각 밸브의 위치를 도로를 기준으로 알려 줍니다.</translation>
        </message>
        <message>
            <source>Broken pipes (ids)</source>
            <translation>파손 관로(ID)</translation>
        </message>
        <message>
            <source>The id of a broken pipe. Give several, or a list with commas.</source>
            <translation>파손된 관로의 ID입니다. 여러 번 지정하거나 쉼표로 나열할 수 있습니다.</translation>
        </message>
        <message>
            <source>Break on the map</source>
            <translation>지도 위의 파손 지점</translation>
        </message>
        <message>
            <source>Give x,y in the pipes' CRS, or name another, as in "127.03,37.5 [EPSG:4326]".</source>
            <translation>관로의 좌표계로 x,y를 입력하거나 "127.03,37.5 [EPSG:4326]"처럼 다른 좌표계를 지정합니다.</translation>
        </message>
        <message>
            <source>Breaks from a layer</source>
            <translation>파손 위치 레이어</translation>
        </message>
        <message>
            <source>Points at the breaks, the broken pipes themselves (selected ones, say), or polygons around them.</source>
            <translation>파손 지점의 점, 파손 관로 자체(선택한 관로 등) 또는 이를 둘러싼 폴리곤입니다.</translation>
        </message>
        <message>
            <source>Valves that will not shut (ids)</source>
            <translation>잠기지 않는 밸브(ID)</translation>
        </message>
        <message>
            <source>The id of a valve that cannot be shut. The valve segment widens past it.</source>
            <translation>잠글 수 없는 밸브의 ID입니다. 차단 구간이 그 밸브 너머로 넓어집니다.</translation>
        </message>
        <message>
            <source>Pumps that fail (ids)</source>
            <translation>고장 펌프(ID)</translation>
        </message>
        <message>
            <source>The id of a pump that stops. No valves are shut for it.</source>
            <translation>정지하는 펌프의 ID입니다. 이 때문에 밸브를 잠그지는 않습니다.</translation>
        </message>
        <message>
            <source>Sources that fail (ids)</source>
            <translation>중단되는 수원(ID)</translation>
        </message>
        <message>
            <source>The id of a source or tank that neither gives nor takes water.</source>
            <translation>물을 내보내지도 받지도 않는 수원 또는 배수지의 ID입니다.</translation>
        </message>
        <message>
            <source>Inflows that fail (ids)</source>
            <translation>중단되는 유입(ID)</translation>
        </message>
        <message>
            <source>The id of a limited reservoir that has only the water in it left.</source>
            <translation>유입이 끊겨 저류된 물만 남는 유한수원의 ID입니다.</translation>
        </message>
        <message>
            <source>Isolation</source>
            <translation>차단 방식</translation>
        </message>
        <message>
            <source>valves: the boundary valves of the segment are shut. pipe: the broken pipe alone closes. By default valves, if there are any.</source>
            <translation>valves: 구간의 경계 밸브를 잠급니다. pipe: 파손 관로만 닫습니다. 밸브가 있으면 기본값은 valves입니다.</translation>
        </message>
        <message>
            <source>Largest distance from a break point to its pipe</source>
            <translation>파손 지점과 관로 사이의 최대 거리</translation>
        </message>
        <message>
            <source>A break point that is further than this from every pipe is an error.</source>
            <translation>파손 지점이 모든 관로에서 이보다 멀면 오류로 처리합니다.</translation>
        </message>
        <message>
            <source>Fall in supply ratio that counts as affected</source>
            <translation>피해로 볼 공급률 감소폭</translation>
        </message>
        <message>
            <source>A place is affected if it is in a worse zone, and also if its supply ratio falls by more than this.</source>
            <translation>등급이 나빠지거나 공급률이 이보다 많이 떨어진 지점을 피해 지점으로 봅니다.</translation>
        </message>
        <message>
            <source>Let leaks draw water in, as EPANET does</source>
            <translation>EPANET처럼 누수 지점의 역유입 허용</translation>
        </message>
        <message>
            <source>Emitters at negative pressure then feed the network, which overstates the supply after a break.</source>
            <translation>부압 상태의 이미터가 관망에 물을 공급하게 되어, 파손 후 공급량이 과대평가됩니다.</translation>
        </message>
        <message>
            <source>Analysis</source>
            <translation>해석 방법</translation>
        </message>
        <message>
            <source>pressure: pressure-driven analysis (PDA), in which supply falls with pressure. demand: every demand is met, whatever the pressure. connectivity: no hydraulics, so no diameters, elevations or heads are needed. segment: no source is needed either, and only the customers inside the shut-off segment are found.</source>
            <translation>pressure: 수압에 따라 공급량이 줄어드는 압력 기반 해석(PDA)입니다. demand: 수압과 관계없이 모든 수요를 공급합니다. connectivity: 수리해석을 하지 않으므로 관경, 표고, 수두가 필요 없습니다. segment: 수원도 필요 없으며, 차단 구간 안의 수용가만 찾습니다.</translation>
        </message>
        <message>
            <source>Time of day (17:30, or peak)</source>
            <translation>해석 시각 (17:30 또는 peak)</translation>
        </message>
        <message>
            <source>The moment of a steady study, with the tank levels and pump states that the intact network has then. By default the network's start, which is mostly midnight.</source>
            <translation>정상상태 해석의 시각이며, 배수지 수위와 펌프 상태는 파손이 없는 관망의 그 시각 값을 씁니다. 기본값은 관망의 시작 시각으로, 대개 자정입니다.</translation>
        </message>
        <message>
            <source>Duration</source>
            <translation>해석 기간</translation>
        </message>
        <message>
            <source>The length of an extended-period simulation. 0 is one steady state.</source>
            <translation>시간경과 해석의 기간입니다. 0이면 정상상태 해석을 한 번 합니다.</translation>
        </message>
        <message>
            <source>Time of the break</source>
            <translation>파손 시각</translation>
        </message>
        <message>
            <source>A time by the clock, such as 22:00, or a number of hours from the start of the run. By default the start, which is mostly midnight.</source>
            <translation>22:00 같은 시각 또는 해석 시작 후 경과 시간입니다. 기본값은 해석 시작 시각이며, 대개 자정입니다.</translation>
        </message>
        <message>
            <source>Time until the valves are shut</source>
            <translation>밸브를 잠글 때까지의 시간</translation>
        </message>
        <message>
            <source>The burst runs for this long. By default 0.</source>
            <translation>이 시간 동안 파손부에서 물이 샙니다. 기본값은 0입니다.</translation>
        </message>
        <message>
            <source>Time that the repair takes</source>
            <translation>복구 소요 시간</translation>
        </message>
        <message>
            <source>The time from shutting the valves to opening them. By default they stay shut to the end. A steady outage counts it from TIME_OF_DAY, to tell customers when their water is back.</source>
            <translation>밸브를 잠근 뒤 다시 열 때까지의 시간입니다. 기본적으로 끝까지 잠가 둡니다. 정상상태 단수 해석에서는 TIME_OF_DAY부터 계산하여 수용가에 급수 재개 시각을 안내합니다.</translation>
        </message>
        <message>
            <source>Width of the hole</source>
            <translation>파손 구멍의 지름</translation>
        </message>
        <message>
            <source>The burst is a round hole. By default it is as wide as the pipe.</source>
            <translation>파손부를 원형 구멍으로 봅니다. 기본값은 관경과 같습니다.</translation>
        </message>
        <message>
            <source>Longest time step</source>
            <translation>최대 계산 시간 간격</translation>
        </message>
        <message>
            <source>A step also ends at every event. By default the network's own, else 15 minutes.</source>
            <translation>이벤트가 생길 때에도 계산 단계를 나눕니다. 기본값은 관망의 설정값이며, 없으면 15분입니다.</translation>
        </message>
        <message>
            <source>Time between results</source>
            <translation>결과 출력 간격</translation>
        </message>
        <message>
            <source>By default the network's own, else an hour.</source>
            <translation>기본값은 관망의 설정값이며, 없으면 1시간입니다.</translation>
        </message>
        <message>
            <source>Date of the start (YYYY-MM-DD)</source>
            <translation>시작 날짜(YYYY-MM-DD)</translation>
        </message>
        <message>
            <source>It dates the sheet, the notices and the time series, which otherwise begin on 2000-01-01. The time of day is the network's own, else midnight.</source>
            <translation>작업 지시서, 안내 목록, 시계열의 날짜이며, 비워 두면 2000-01-01에 시작합니다. 시각은 관망의 설정값이며, 없으면 자정입니다.</translation>
        </message>
        <message>
            <source>Valves to open (ids)</source>
            <translation>열 밸브(ID)</translation>
        </message>
        <message>
            <source>The id of a closed valve or pipe to open. Controls do not close it again.</source>
            <translation>닫힌 밸브나 관로 중 열 것의 ID입니다. 제어 조건으로 다시 닫히지 않습니다.</translation>
        </message>
        <message>
            <source>Further valves to close (ids)</source>
            <translation>추가로 잠글 밸브(ID)</translation>
        </message>
        <message>
            <source>The id of a valve or pipe to close. Controls do not open it again.</source>
            <translation>닫을 밸브나 관로의 ID입니다. 제어 조건으로 다시 열리지 않습니다.</translation>
        </message>
        <message>
            <source>Pumps to start (ids)</source>
            <translation>가동할 펌프(ID)</translation>
        </message>
        <message>
            <source>The id of a pump to run. Controls do not stop it again.</source>
            <translation>가동할 펌프의 ID입니다. 제어 조건으로 다시 정지되지 않습니다.</translation>
        </message>
        <message>
            <source>Pumps to stop (ids)</source>
            <translation>정지할 펌프(ID)</translation>
        </message>
        <message>
            <source>The id of a pump to stop. Controls do not start it again.</source>
            <translation>정지할 펌프의 ID입니다. 제어 조건으로 다시 가동되지 않습니다.</translation>
        </message>
        <message>
            <source>New settings of control valves</source>
            <translation>제어밸브의 새 설정값</translation>
        </message>
        <message>
            <source>Give them as in PRV1=45m; FCV2=12 L/s. The valve then regulates, even if it was closed, and controls do not change it again.</source>
            <translation>PRV1=45m; FCV2=12 L/s와 같이 입력합니다. 닫혀 있던 밸브도 이 값으로 조절하며, 제어가 이를 다시 바꾸지 않습니다.</translation>
        </message>
        <message>
            <source>Factor on all demands</source>
            <translation>전체 수요량 배율</translation>
        </message>
        <message>
            <source>Multiplies every demand, in the intact network too.</source>
            <translation>모든 수요량에 곱하며, 평상시 관망에도 적용합니다.</translation>
        </message>
        <message>
            <source>Pressure for full supply</source>
            <translation>전량 공급 수압</translation>
        </message>
        <message>
            <source>A feature's own value wins. By default a pressure-driven network's own, else 15 m (21 psi).</source>
            <translation>객체의 자체 값이 우선합니다. 기본값은 압력 기반 관망의 설정값이며, 없으면 15 m(21 psi)입니다.</translation>
        </message>
        <message>
            <source>Pressure of no supply</source>
            <translation>공급 중단 수압</translation>
        </message>
        <message>
            <source>A feature's own value wins. By default a pressure-driven network's own, else 0.</source>
            <translation>객체의 자체 값이 우선합니다. 기본값은 압력 기반 관망의 설정값이며, 없으면 0입니다.</translation>
        </message>
        <message>
            <source>Exponent of the supply curve</source>
            <translation>공급곡선의 지수</translation>
        </message>
        <message>
            <source>A feature's own value wins. By default a pressure-driven network's own, else 0.5.</source>
            <translation>객체의 자체 값이 우선합니다. 기본값은 압력 기반 관망의 설정값이며, 없으면 0.5입니다.</translation>
        </message>
        <message>
            <source>Supply curve (a name, or a table's path)</source>
            <translation>공급곡선(이름 또는 표의 경로)</translation>
        </message>
        <message>
            <source>wagner, storeys (the published curve), germanopoulos, fujiwara, tanyimboh, or a table of pressure and ratio. A feature's own field supply_curve wins.</source>
            <translation>wagner, storeys(논문의 층별 곡선), germanopoulos, fujiwara, tanyimboh 또는 pressure와 ratio 열이 있는 표입니다. 객체의 supply_curve 필드가 우선합니다.</translation>
        </message>
        <message>
            <source>Demand along pipes</source>
            <translation>관로를 따라 분포한 수요량</translation>
        </message>
        <message>
            <source>pipeline: it leaves the pipe where it is. node: half of it is lumped at each end, as other programs do.</source>
            <translation>pipeline(관로유출형): 수요가 있는 위치에서 유출됩니다. node(절점유출형): 다른 프로그램처럼 양 끝 절점에 절반씩 배분합니다.</translation>
        </message>
        <message>
            <source>Largest node spacing</source>
            <translation>최대 절점 간격</translation>
        </message>
        <message>
            <source>Longer pipes are split into equal sub-pipes. 0 inserts no nodes.</source>
            <translation>이보다 긴 관로는 같은 길이로 분할합니다. 0이면 절점을 삽입하지 않습니다.</translation>
        </message>
        <message>
            <source>Skeleton: largest diameter to trim or merge</source>
            <translation>간략화: 제거·병합할 최대 관경</translation>
        </message>
        <message>
            <source>Pipes of this size and smaller may be trimmed or merged. 0 changes none.</source>
            <translation>이 관경 이하의 관로를 제거하거나 병합할 수 있습니다. 0이면 바꾸지 않습니다.</translation>
        </message>
        <message>
            <source>Skeleton: tolerance</source>
            <translation>간략화: 허용오차</translation>
        </message>
        <message>
            <source>Loops that carry demand are merged too, while no pressure changes by more than this. 0 merges none.</source>
            <translation>수압 변화가 이 값을 넘지 않는 한 수요가 있는 폐회로도 병합합니다. 0이면 병합하지 않습니다.</translation>
        </message>
        <message>
            <source>Skeleton: pipes and nodes to keep (ids)</source>
            <translation>간략화: 유지할 관로와 절점(ID)</translation>
        </message>
        <message>
            <source>The id of a pipe or node that must stay. A feature whose field protect is true stays too.</source>
            <translation>남겨 둘 관로나 절점의 ID입니다. protect 필드가 true인 객체도 남깁니다.</translation>
        </message>
        <message>
            <source>Reservoirs are limited</source>
            <translation>수원을 유한수원으로 처리</translation>
        </message>
        <message>
            <source>Turns every unlimited reservoir into one that has a volume and an inflow, at the same head.</source>
            <translation>모든 무한수원을 같은 수두에서 저류량과 유입량을 갖는 유한수원으로 바꿉니다.</translation>
        </message>
        <message>
            <source>Limited reservoirs: area</source>
            <translation>유한수원: 면적</translation>
        </message>
        <message>
            <source>The area of the water's surface.</source>
            <translation>수면의 면적입니다.</translation>
        </message>
        <message>
            <source>Limited reservoirs: level at the start</source>
            <translation>유한수원: 초기 수위</translation>
        </message>
        <message>
            <source>Measured from the floor.</source>
            <translation>바닥에서부터 잽니다.</translation>
        </message>
        <message>
            <source>Limited reservoirs: level when full</source>
            <translation>유한수원: 만수위</translation>
        </message>
        <message>
            <source>Limited reservoirs: inflows (id=flow)</source>
            <translation>유한수원: 유입량(ID=유량)</translation>
        </message>
        <message>
            <source>The inflow of each, as in R1=40; R2=12.5. By default, what each gives on average in the intact network.</source>
            <translation>수원별 유입량이며 R1=40; R2=12.5처럼 입력합니다. 기본값은 평상시 관망에서 각 수원이 공급하는 평균 유량입니다.</translation>
        </message>
        <message>
            <source>Also give the demand-driven answer</source>
            <translation>수요 기반 해석 결과도 제시</translation>
        </message>
        <message>
            <source>Adds what a demand-driven analysis says, which overstates the outage.</source>
            <translation>수요 기반 해석의 결과를 함께 제시합니다. 이 해석은 단수 범위를 과대평가합니다.</translation>
        </message>
        <message>
            <source>Velocity for flushing</source>
            <translation>세척 유속</translation>
        </message>
        <message>
            <source>The flow for flushing gives this velocity in the widest pipe of the segment. The default is typical.</source>
            <translation>세척 유량은 차단 구간에서 가장 큰 관이 이 유속이 되도록 정합니다. 기본값은 통상적인 값입니다.</translation>
        </message>
        <message>
            <source>Pipe volumes to flush</source>
            <translation>세척 수량(관 체적의 배수)</translation>
        </message>
        <message>
            <source>How many times the segment's water is changed by flushing. The default is typical.</source>
            <translation>세척으로 차단 구간의 물을 몇 번 교체할지 정합니다. 기본값은 통상적인 값입니다.</translation>
        </message>
        <message>
            <source>Pressure to watch for backflow</source>
            <translation>역류 주의 수압</translation>
        </message>
        <message>
            <source>Live mains that the break takes under this are mapped. The default is typical.</source>
            <translation>파손으로 수압이 이 값 미만이 되는 통수 관로를 지도에 표시합니다. 기본값은 통상적인 값입니다.</translation>
        </message>
        <message>
            <source>Pressure for a boil-water notice</source>
            <translation>끓여 마시기 안내 수압</translation>
        </message>
        <message>
            <source>Customers whose main falls to this or lower are on the boil-water list. The default is typical.</source>
            <translation>관로 수압이 이 값 이하로 떨어지는 수용가는 끓여 마시기 안내 대상이 됩니다. 기본값은 통상적인 값입니다.</translation>
        </message>
        <message>
            <source>Velocity that stirs up sediment</source>
            <translation>침전물이 떠오르는 유속</translation>
        </message>
        <message>
            <source>A pipe may be discoloured if it reaches this velocity, and its usual daily peak is lower.</source>
            <translation>평소 일 최대 유속이 이보다 낮은 관로가 이 유속에 이르면 탁수가 우려됩니다.</translation>
        </message>
        <message>
            <source>Reversed velocity that stirs up sediment</source>
            <translation>침전물이 떠오르는 역방향 유속</translation>
        </message>
        <message>
            <source>A pipe may be discoloured if its flow reverses and reaches this velocity.</source>
            <translation>흐름 방향이 바뀌어 이 유속에 이르는 관로는 탁수가 우려됩니다.</translation>
        </message>
        <message>
            <source>Long interruption</source>
            <translation>장시간 단수 기준</translation>
        </message>
        <message>
            <source>Customers who have no water for longer than this are also counted apart.</source>
            <translation>이보다 오래 단수되는 수용가는 따로도 집계합니다.</translation>
        </message>
        <message>
            <source>Least pressure at a hydrant</source>
            <translation>소화전 최소 수압</translation>
        </message>
        <message>
            <source>A hydrant with less is not counted as working.</source>
            <translation>수압이 이보다 낮은 소화전은 사용 가능한 것으로 보지 않습니다.</translation>
        </message>
        <message>
            <source>Emergency water for a person</source>
            <translation>1인당 비상급수량</translation>
        </message>
        <message>
            <source>What each person who has no water is brought. The tanker loads follow from it.</source>
            <translation>단수된 사람 한 명에게 공급하는 양입니다. 급수차 운반 횟수는 이 값으로 계산합니다.</translation>
        </message>
        <message>
            <source>Least emergency water for a person</source>
            <translation>1인당 최소 비상급수량</translation>
        </message>
        <message>
            <source>The lower end of the range that the sheet gives.</source>
            <translation>작업 지시서에 표시하는 범위의 하한입니다.</translation>
        </message>
        <message>
            <source>Volume of a tanker</source>
            <translation>급수차 용량</translation>
        </message>
        <message>
            <source>The water in one load.</source>
            <translation>한 번에 운반하는 물의 양입니다.</translation>
        </message>
        <message>
            <source>Walking distance</source>
            <translation>도보 거리</translation>
        </message>
        <message>
            <source>How far people may be from a water site, in a straight line.</source>
            <translation>급수 지점까지 허용하는 직선거리입니다.</translation>
        </message>
        <message>
            <source>Most water sites</source>
            <translation>최대 급수 지점 수</translation>
        </message>
        <message>
            <source>Fewer are proposed if they reach everyone. With 0, none is.</source>
            <translation>더 적은 지점으로 모두에게 닿으면 그만큼만 제안합니다. 0이면 제안하지 않습니다.</translation>
        </message>
        <message>
            <source>Source on the map</source>
            <translation>지도 위의 수원</translation>
        </message>
        <message>
            <source>Adds a source at the nearest pipe. Give x,y in the pipes' CRS, or name another, as in "127.03,37.5 [EPSG:4326]".</source>
            <translation>가장 가까운 관로에 수원을 추가합니다. 관로의 좌표계로 x,y를 입력하거나 "127.03,37.5 [EPSG:4326]"처럼 다른 좌표계를 지정합니다.</translation>
        </message>
        <message>
            <source>Head of that source</source>
            <translation>그 수원의 수두</translation>
        </message>
        <message>
            <source>The level of the water at SOURCE_POINT.</source>
            <translation>SOURCE_POINT의 수면 표고입니다.</translation>
        </message>
        <message>
            <source>Total demand</source>
            <translation>총 수요량</translation>
        </message>
        <message>
            <source>The part that the layers do not state is shared among the customers that have no demand, or else along the pipes.</source>
            <translation>레이어에 명시되지 않은 몫은 수요량이 없는 수용가에 배분하고, 그런 수용가가 없으면 관로를 따라 배분합니다.</translation>
        </message>
        <message>
            <source>Default diameter</source>
            <translation>기본 관경</translation>
        </message>
        <message>
            <source>The diameter of each pipe that has none.</source>
            <translation>관경이 없는 관로에 적용할 관경입니다.</translation>
        </message>
        <message>
            <source>Snap tolerance</source>
            <translation>스냅 허용 거리</translation>
        </message>
        <message>
            <source>How far a pipe's end may be from the node, end or pipe that it joins.</source>
            <translation>관로 끝점과 연결 대상 절점, 끝점, 관로 사이에 허용하는 거리입니다.</translation>
        </message>
        <message>
            <source>Fields to read</source>
            <translation>읽을 필드</translation>
        </message>
        <message>
            <source>Names a field that is not recognised, as in pipes.diameter=BORE. An empty name leaves it unread. Separate several with semicolons.</source>
            <translation>자동으로 인식되지 않는 필드를 pipes.diameter=BORE처럼 지정합니다. 이름을 비우면 읽지 않습니다. 여러 개는 세미콜론으로 구분하십시오.</translation>
        </message>
        <message>
            <source>Defaults for empty fields</source>
            <translation>빈 필드의 기본값</translation>
        </message>
        <message>
            <source>Fills empty fields, as in tanks.level=2 or customers.population=2.5. Separate several with semicolons.</source>
            <translation>빈 필드를 tanks.level=2, customers.population=2.5처럼 채웁니다. 여러 개는 세미콜론으로 구분하십시오.</translation>
        </message>
        <message>
            <source>Unit of diameters</source>
            <translation>관경의 단위</translation>
        </message>
        <message>
            <source>By default that of UNIT_SYSTEM, unless the values can only be another.</source>
            <translation>기본값은 UNIT_SYSTEM의 단위이며, 값으로 보아 다른 단위일 수밖에 없으면 그 단위를 씁니다.</translation>
        </message>
        <message>
            <source>Unit of elevations and heads</source>
            <translation>표고와 수두의 단위</translation>
        </message>
        <message>
            <source>Also the unit of levels and of Z. By default that of UNIT_SYSTEM.</source>
            <translation>수위와 Z 값의 단위이기도 합니다. 기본값은 UNIT_SYSTEM의 단위입니다.</translation>
        </message>
        <message>
            <source>Unit of demands</source>
            <translation>수요량의 단위</translation>
        </message>
        <message>
            <source>Unit of the DEM</source>
            <translation>DEM의 단위</translation>
        </message>
        <message>
            <source>By default the one that the DEM states, else that of UNIT_SYSTEM.</source>
            <translation>기본값은 DEM에 명시된 단위이며, 없으면 UNIT_SYSTEM의 단위입니다.</translation>
        </message>
        <message>
            <source>Units of other fields</source>
            <translation>그 밖의 필드의 단위</translation>
        </message>
        <message>
            <source>Gives the unit of one field, as in pumps.flow=m3/h. Separate several with semicolons.</source>
            <translation>필드의 단위를 pumps.flow=m3/h처럼 지정합니다. 여러 개는 세미콜론으로 구분하십시오.</translation>
        </message>
        <message>
            <source>Meanings of codes</source>
            <translation>코드의 의미</translation>
        </message>
        <message>
            <source>Says what a code means, as in valves.status:X=closed or valves.kind:7=air_valve. Separate several with semicolons.</source>
            <translation>코드의 의미를 valves.status:X=closed, valves.kind:7=air_valve처럼 지정합니다. 여러 개는 세미콜론으로 구분하십시오.</translation>
        </message>
        <message>
            <source>Fixes to the drawing</source>
            <translation>도면 보정</translation>
        </message>
        <message>
            <source>Joins two pipes, or puts a valve or a customer on a pipe, without editing the layers, as in join:P7=P9, valve:V3=P7 or customer:C5=P9. The field fix of the layer of problems proposes them. Separate several with semicolons.</source>
            <translation>레이어를 편집하지 않고 두 관로를 잇거나, 밸브나 수용가를 특정 관로에 배정합니다. 예: join:P7=P9, valve:V3=P7, customer:C5=P9. 문제 레이어의 fix 필드에 보정안이 있습니다. 여러 개는 세미콜론으로 구분합니다.</translation>
        </message>
        <message>
            <source>Values of single sources</source>
            <translation>개별 수원의 값</translation>
        </message>
        <message>
            <source>Gives one source or tank its head, elevation, level or area, in place of the layer's, as in sources.head:R1=135 or tanks.level:T2=3. Separate several with semicolons.</source>
            <translation>수원이나 배수지 하나의 수두, 표고, 수위 또는 면적을 레이어의 값 대신 지정합니다(예: sources.head:R1=135, tanks.level:T2=3). 여러 개는 세미콜론으로 구분하십시오.</translation>
        </message>
        <message>
            <source>Head-loss formula</source>
            <translation>손실수두 공식</translation>
        </message>
        <message>
            <source>The formula that the field roughness belongs to. By default the network's own, else hazen_williams.</source>
            <translation>roughness 필드의 값이 따르는 공식입니다. 기본값은 관망의 설정값이며, 없으면 hazen_williams입니다.</translation>
        </message>
        <message>
            <source>Roughness by material and age</source>
            <translation>관종과 경과연수별 조도계수</translation>
        </message>
        <message>
            <source>A CSV or workbook with the columns material, roughness and perhaps age, in place of the typical values.</source>
            <translation>일반적인 값 대신 쓸 CSV 또는 통합 문서로, material, roughness 열과 선택 사항인 age 열이 있습니다.</translation>
        </message>
        <message>
            <source>Valve distance</source>
            <translation>밸브 거리</translation>
        </message>
        <message>
            <source>How far a valve may be from its pipe. By default SNAP_TOLERANCE.</source>
            <translation>밸브가 관로에서 떨어져 있어도 되는 거리입니다. 기본값은 SNAP_TOLERANCE입니다.</translation>
        </message>
        <message>
            <source>Source distance</source>
            <translation>수원 거리</translation>
        </message>
        <message>
            <source>How far a source or tank may be from its pipe.</source>
            <translation>수원이나 배수지와 관로 사이에 허용하는 거리입니다.</translation>
        </message>
        <message>
            <source>Hydrant distance</source>
            <translation>소화전 거리</translation>
        </message>
        <message>
            <source>How far a hydrant may be from its pipe.</source>
            <translation>소화전이 관로에서 떨어져 있어도 되는 거리입니다.</translation>
        </message>
        <message>
            <source>Join pipes that cross</source>
            <translation>교차하는 관로 연결</translation>
        </message>
        <message>
            <source>Joins pipes that cross where there is no node.</source>
            <translation>절점 없이 교차하는 관로를 연결합니다.</translation>
        </message>
        <message>
            <source>Keep duplicate pipes</source>
            <translation>중복 관로 유지</translation>
        </message>
        <message>
            <source>Takes pipes with the same line and attributes to be parallel pipes.</source>
            <translation>선형과 속성이 같은 관로를 병렬 관로로 봅니다.</translation>
        </message>
        <message>
            <source>Trunk mains (field=value)</source>
            <translation>송수관(필드=값)</translation>
        </message>
        <message>
            <source>Marks the pipes that serve nobody directly, as in TYPE=Transmission. Separate several with semicolons.</source>
            <translation>직접 급수하지 않는 관로를 TYPE=Transmission처럼 지정합니다. 여러 개는 세미콜론으로 구분하십시오.</translation>
        </message>
        <message>
            <source>Trunk mains from</source>
            <translation>송수관으로 볼 최소 관경</translation>
        </message>
        <message>
            <source>Pipes this wide or wider serve nobody directly.</source>
            <translation>이 관경 이상의 관로는 직접 급수하지 않습니다.</translation>
        </message>
        <message>
            <source>Use per person</source>
            <translation>1인당 사용수량</translation>
        </message>
        <message>
            <source>Turns a population that has no demand into one.</source>
            <translation>수요량이 없는 인구를 수요량으로 환산합니다.</translation>
        </message>
        <message>
            <source>Share of people served</source>
            <translation>급수 보급률</translation>
        </message>
        <message>
            <source>The percentage of a population that is connected.</source>
            <translation>인구 중 급수를 받는 비율(%)입니다.</translation>
        </message>
        <message>
            <source>Peak factor</source>
            <translation>첨두계수</translation>
        </message>
        <message>
            <source>Multiplies the demand of a population.</source>
            <translation>인구로 구한 수요량에 곱합니다.</translation>
        </message>
        <message>
            <source>Customers' demand beside the network's own</source>
            <translation>관망 자체 수요와 수용가 수요의 관계</translation>
        </message>
        <message>
            <source>add: it comes on top. replace: it takes the place of the network's, with its patterns. ignore: customers only receive results.</source>
            <translation>add: 관망의 수요에 더합니다. replace: 관망의 수요를 대신하며 그 패턴을 따릅니다. ignore: 수용가는 결과만 받습니다.</translation>
        </message>
        <message>
            <source>Throttle valves are isolation valves</source>
            <translation>교축밸브를 제수밸브로 처리</translation>
        </message>
        <message>
            <source>Reads the throttle valves (TCV) of an .inp as isolation valves.</source>
            <translation>.inp의 교축밸브(TCV)를 제수밸브로 읽습니다.</translation>
        </message>
        <message>
            <source>CRS of inputs that have none</source>
            <translation>좌표계가 없는 입력의 좌표계</translation>
        </message>
        <message>
            <source>The CRS of an .inp, or of layers that lack one.</source>
            <translation>.inp 또는 좌표계가 없는 레이어의 좌표계입니다.</translation>
        </message>
        <message>
            <source>Encoding of files that state none</source>
            <translation>인코딩 정보가 없는 파일의 인코딩</translation>
        </message>
        <message>
            <source>The encoding, such as CP949, of a shapefile with no .cpg, a CSV or an .inp. By default it is guessed.</source>
            <translation>.cpg가 없는 셰이프파일, CSV, .inp의 인코딩(예: CP949)입니다. 기본적으로 자동 추정합니다.</translation>
        </message>
        <message>
            <source>Reach of the zones</source>
            <translation>구역의 폭</translation>
        </message>
        <message>
            <source>How far the zone polygons reach on each side of a pipe.</source>
            <translation>구역 폴리곤이 관로 양쪽으로 미치는 거리입니다.</translation>
        </message>
        <message>
            <source>Also add the results to the input layers</source>
            <translation>입력 레이어에도 결과 추가</translation>
        </message>
        <message>
            <source>Adds the result fields to the input layers: to all of them, or to none. A second run updates them.</source>
            <translation>결과 필드를 입력 레이어에 추가하며, 하나라도 실패하면 어느 레이어도 바꾸지 않습니다. 다시 실행하면 값을 갱신합니다.</translation>
        </message>
        <message>
            <source>Nodes to plot (ids)</source>
            <translation>그래프로 그릴 절점(ID)</translation>
        </message>
        <message>
            <source>The id of a node whose pressure is plotted.</source>
            <translation>수압을 그래프로 그릴 절점의 ID입니다.</translation>
        </message>
        <message>
            <source>Plot of levels, supply and chosen nodes</source>
            <translation>수위, 공급량, 선택한 절점의 그래프</translation>
        </message>
        <message>
            <source>Name an .svg file for the plot.</source>
            <translation>그래프를 저장할 .svg 파일을 지정하십시오.</translation>
        </message>
        <message>
            <source>All layers in one GeoPackage</source>
            <translation>모든 레이어를 담은 GeoPackage</translation>
        </message>
        <message>
            <source>A GeoPackage for all the layers, or a folder for shapefiles.</source>
            <translation>모든 레이어를 담을 GeoPackage 또는 셰이프파일을 저장할 폴더입니다.</translation>
        </message>
        <message>
            <source>Customers to notify</source>
            <translation>안내 대상 수용가</translation>
        </message>
        <message>
            <source>Name a .csv file for the affected customers, with priority customers first.</source>
            <translation>피해 수용가 목록을 저장할 .csv 파일을 지정하십시오. 중요 수용가가 먼저 나옵니다.</translation>
        </message>
        <message>
            <source>List of the valves</source>
            <translation>밸브 목록</translation>
        </message>
        <message>
            <source>Name a .csv file for the valves to shut and their backups, with their records and positions.</source>
            <translation>잠글 밸브와 대체 밸브의 대장 정보와 위치를 담을 .csv 파일을 지정하십시오.</translation>
        </message>
        <message>
            <source>Saved set-up</source>
            <translation>저장된 설정</translation>
        </message>
        <message>
            <source>A .json file from SAVE_SETUP, with the layers and how to read them. A parameter that you give wins over it.</source>
            <translation>SAVE_SETUP으로 만든 .json 파일이며, 레이어와 읽는 방법이 들어 있습니다. 직접 입력한 매개변수가 우선합니다.</translation>
        </message>
        <message>
            <source>Save the set-up</source>
            <translation>설정 저장</translation>
        </message>
        <message>
            <source>Name a .json file that keeps the layers, units and settings of this run, for SETUP.</source>
            <translation>이번 실행의 레이어, 단위, 설정을 SETUP용으로 저장할 .json 파일을 지정하십시오.</translation>
        </message>
        <message>
            <source>Unit system</source>
            <translation>단위계</translation>
        </message>
        <message>
            <source>The units of bare numbers, of input fields that state none, and of the results: metric, or us for feet, inches, psi, gpm and gallons. By default metric. Any number may carry its own unit, as in 35psi.</source>
            <translation>단위 없는 숫자, 단위가 명시되지 않은 입력 필드, 결과에 쓰는 단위이며 metric(미터법) 또는 us(피트, 인치, psi, gpm, 갤런)입니다. 기본값은 metric입니다. 어느 숫자든 35psi처럼 단위를 붙일 수 있습니다.</translation>
        </message>
        <message>
            <source>Unit of pressure</source>
            <translation>수압 단위</translation>
        </message>
        <message>
            <source>By default that of UNIT_SYSTEM.</source>
            <translation>기본값은 UNIT_SYSTEM의 단위입니다.</translation>
        </message>
        <message>
            <source>Unit of flow</source>
            <translation>유량 단위</translation>
        </message>
        <message>
            <source>Prefix for the result fields</source>
            <translation>결과 필드의 접두어</translation>
        </message>
        <message>
            <source>Has WRITE_BACK write the results under names that begin with this, such as mb_, so that no field of yours is renamed. By default the prefix that the layer was last written with.</source>
            <translation>WRITE_BACK 사용 시 결과를 mb_ 같은 이 접두어로 시작하는 이름으로 기록하므로 기존 필드의 이름이 바뀌지 않습니다. 기본값은 그 레이어에 마지막으로 쓴 접두어입니다.</translation>
        </message>
        <message>
            <source>Language of the report</source>
            <translation>보고서 언어</translation>
        </message>
        <message>
            <source>en is English, and ko Korean. The warnings, problems and plots of the result are in it too. By default that of QGIS, and elsewhere English.</source>
            <translation>en은 영어, ko는 한국어입니다. 결과의 경고, 문제, 그래프도 이 언어로 나옵니다. 기본값은 QGIS의 언어이며, QGIS 밖에서는 영어입니다.</translation>
        </message>
        <message>
            <source>Report</source>
            <translation>보고서</translation>
        </message>
        <message>
            <source>Name an .html file for a page that can be printed.</source>
            <translation>인쇄할 수 있는 보고서를 저장할 .html 파일을 지정하십시오.</translation>
        </message>
        <message>
            <source>The network</source>
            <translation>관망</translation>
        </message>
        <message>
            <source>The break</source>
            <translation>파손</translation>
        </message>
        <message>
            <source>Hydraulics</source>
            <translation>수리해석</translation>
        </message>
        <message>
            <source>Time</source>
            <translation>시각</translation>
        </message>
        <message>
            <source>What if</source>
            <translation>가정 조건</translation>
        </message>
        <message>
            <source>The solver</source>
            <translation>해석 기법</translation>
        </message>
        <message>
            <source>Limited reservoirs</source>
            <translation>유한수원</translation>
        </message>
        <message>
            <source>Results</source>
            <translation>결과</translation>
        </message>
        <message>
            <source>Flushing and warnings</source>
            <translation>세척과 주의 안내</translation>
        </message>
        <message>
            <source>Hydrants and emergency water</source>
            <translation>소화전과 비상급수</translation>
        </message>
        <message>
            <source>Reading your layers</source>
            <translation>레이어 읽기</translation>
        </message>
        <message>
            <source>The saved set-up</source>
            <translation>저장된 설정</translation>
        </message>
        <message>
            <source>Units</source>
            <translation>단위</translation>
        </message>
        <message>
            <source>Valves</source>
            <translation>밸브</translation>
        </message>
        <message>
            <source>Population</source>
            <translation>인구</translation>
        </message>
        <message>
            <source>Break layer</source>
            <translation>파손 레이어</translation>
        </message>
        <message>
            <source>Supply curve</source>
            <translation>공급 곡선</translation>
        </message>
        <message>
            <source>Roughness table</source>
            <translation>조도계수 표</translation>
        </message>
        <message>
            <source>Broken pipes</source>
            <translation>파손 관로</translation>
        </message>
        <message>
            <source>Time of day</source>
            <translation>해석 시각</translation>
        </message>
        <message>
            <source>Valves to shut</source>
            <translation>잠글 밸브</translation>
        </message>
        <message>
            <source>Optional boundary valves</source>
            <translation>잠그지 않아도 되는 경계 밸브</translation>
        </message>
        <message>
            <source>Doubtful boundary valves</source>
            <translation>불확실한 경계 밸브</translation>
        </message>
        <message>
            <source>If a valve fails, shut those after it</source>
            <translation>밸브가 듣지 않을 때 잠글 예비 밸브</translation>
        </message>
        <message>
            <source>Sources to shut off</source>
            <translation>차단할 수원</translation>
        </message>
        <message>
            <source>Pipe shut off</source>
            <translation>차단 관로 연장</translation>
        </message>
        <message>
            <source>Supply lost to the break</source>
            <translation>파손으로 줄어든 공급량</translation>
        </message>
        <message>
            <source>Hours from the break until a tank is empty</source>
            <translation>파손부터 배수지 고갈까지의 시간</translation>
        </message>
        <message>
            <source>Junctions affected by the break</source>
            <translation>파손 피해 절점</translation>
        </message>
        <message>
            <source>Customers affected by the break</source>
            <translation>파손 피해 수용가</translation>
        </message>
        <message>
            <source>People affected by the break</source>
            <translation>파손 피해 인구</translation>
        </message>
        <message>
            <source>Junctions that lose their water to the break</source>
            <translation>파손으로 단수되는 절점</translation>
        </message>
        <message>
            <source>Customers that lose their water to the break</source>
            <translation>파손으로 단수되는 수용가</translation>
        </message>
        <message>
            <source>People that lose their water to the break</source>
            <translation>파손으로 단수되는 인구</translation>
        </message>
        <message>
            <source>Hydrants put out of service</source>
            <translation>사용할 수 없게 된 소화전</translation>
        </message>
        <message>
            <source>Hydrants left with low pressure</source>
            <translation>수압이 낮아진 소화전</translation>
        </message>
        <message>
            <source>Closed valves nearby</source>
            <translation>주변의 닫힌 밸브</translation>
        </message>
        <message>
            <source>Water to drain from the segment</source>
            <translation>차단 구간의 퇴수량</translation>
        </message>
        <message>
            <source>More that may drain back from beyond it</source>
            <translation>구간 밖에서 더 흘러들 수 있는 수량</translation>
        </message>
        <message>
            <source>Optional valves through which it drains back</source>
            <translation>물이 흘러드는, 잠그지 않아도 되는 밸브</translation>
        </message>
        <message>
            <source>Pipe shut off whose diameter is unknown</source>
            <translation>관경을 모르는 차단 관로 연장</translation>
        </message>
        <message>
            <source>Live main to watch for backflow</source>
            <translation>역류에 주의할 통수 관로</translation>
        </message>
        <message>
            <source>Live main at the boil-water pressure or lower</source>
            <translation>끓여 마시기 안내 수압 이하인 통수 관로</translation>
        </message>
        <message>
            <source>Junctions on the boil-water list</source>
            <translation>끓여 마시기 안내 대상 절점</translation>
        </message>
        <message>
            <source>Customers on the boil-water list</source>
            <translation>끓여 마시기 안내 대상 수용가</translation>
        </message>
        <message>
            <source>Pipe that may be discoloured</source>
            <translation>탁수 우려 관로 연장</translation>
        </message>
        <message>
            <source>Junctions that may get discoloured water</source>
            <translation>탁수 우려 절점</translation>
        </message>
        <message>
            <source>Customers that may get discoloured water</source>
            <translation>탁수 우려 수용가</translation>
        </message>
        <message>
            <source>Customer-minutes lost</source>
            <translation>단수 시간 합계(수용가·분)</translation>
        </message>
        <message>
            <source>Customer-minutes lost in long interruptions</source>
            <translation>장시간 단수의 시간 합계(수용가·분)</translation>
        </message>
        <message>
            <source>Junctions with a long interruption</source>
            <translation>장시간 단수 절점</translation>
        </message>
        <message>
            <source>Customers with a long interruption</source>
            <translation>장시간 단수 수용가</translation>
        </message>
        <message>
            <source>People who need emergency water</source>
            <translation>비상급수가 필요한 인구</translation>
        </message>
        <message>
            <source>Of those, estimated from customers or demand</source>
            <translation>그중 수용가 수나 수요량으로 추정한 인구</translation>
        </message>
        <message>
            <source>Emergency water</source>
            <translation>비상급수</translation>
        </message>
        <message>
            <source>Emergency water, at the least</source>
            <translation>최소 비상급수량</translation>
        </message>
        <message>
            <source>Tanker loads a day</source>
            <translation>하루 급수차 운반 횟수</translation>
        </message>
        <message>
            <source>Tanker loads until the repair ends</source>
            <translation>복구 완료까지의 급수차 운반 횟수</translation>
        </message>
        <message>
            <source>Water sites</source>
            <translation>급수 지점</translation>
        </message>
        <message>
            <source>People too far from a water site</source>
            <translation>급수 지점에서 너무 먼 인구</translation>
        </message>
        <message>
            <source>Priority customers too far from a water site</source>
            <translation>급수 지점에서 너무 먼 중요 수용가</translation>
        </message>
        <message>
            <source>Demand</source>
            <translation>수요량</translation>
        </message>
        <message>
            <source>Supplied</source>
            <translation>공급량</translation>
        </message>
        <message>
            <source>Share supplied</source>
            <translation>공급률</translation>
        </message>
        <message>
            <source>Junctions without water</source>
            <translation>단수 절점</translation>
        </message>
        <message>
            <source>Customers without water</source>
            <translation>단수 수용가</translation>
        </message>
        <message>
            <source>People without water</source>
            <translation>단수 인구</translation>
        </message>
        <message>
            <source>Junctions at low pressure</source>
            <translation>수압저하 절점</translation>
        </message>
        <message>
            <source>Customers at low pressure</source>
            <translation>수압저하 수용가</translation>
        </message>
        <message>
            <source>People at low pressure</source>
            <translation>수압저하 인구</translation>
        </message>
        <message>
            <source>Lowest pressure at a connected demand</source>
            <translation>연결된 수요 지점의 최저 수압</translation>
        </message>
        <message>
            <source>Emitters and leaks</source>
            <translation>이미터 유출과 누수</translation>
        </message>
        <message>
            <source>Supplied before the break</source>
            <translation>파손 전 공급량</translation>
        </message>
        <message>
            <source>Junctions without water before the break</source>
            <translation>파손 전 단수 절점</translation>
        </message>
        <message>
            <source>Customers without water before the break</source>
            <translation>파손 전 단수 수용가</translation>
        </message>
        <message>
            <source>People without water before the break</source>
            <translation>파손 전 단수 인구</translation>
        </message>
        <message>
            <source>Junctions at low pressure before the break</source>
            <translation>파손 전 수압저하 절점</translation>
        </message>
        <message>
            <source>Customers at low pressure before the break</source>
            <translation>파손 전 수압저하 수용가</translation>
        </message>
        <message>
            <source>People at low pressure before the break</source>
            <translation>파손 전 수압저하 인구</translation>
        </message>
        <message>
            <source>Supplied, demand-driven</source>
            <translation>공급량, 수요 기반</translation>
        </message>
        <message>
            <source>Junctions without water, demand-driven</source>
            <translation>단수 절점, 수요 기반</translation>
        </message>
        <message>
            <source>Customers without water, demand-driven</source>
            <translation>단수 수용가, 수요 기반</translation>
        </message>
        <message>
            <source>People without water, demand-driven</source>
            <translation>단수 인구, 수요 기반</translation>
        </message>
        <message>
            <source>Junctions at low pressure, demand-driven</source>
            <translation>수압저하 절점, 수요 기반</translation>
        </message>
        <message>
            <source>Customers at low pressure, demand-driven</source>
            <translation>수압저하 수용가, 수요 기반</translation>
        </message>
        <message>
            <source>People at low pressure, demand-driven</source>
            <translation>수압저하 인구, 수요 기반</translation>
        </message>
        <message>
            <source>Duration (h)</source>
            <translation>해석 기간(시간)</translation>
        </message>
        <message>
            <source>Time steps</source>
            <translation>계산 단계 수</translation>
        </message>
        <message>
            <source>Volume required</source>
            <translation>필요 수량</translation>
        </message>
        <message>
            <source>Volume supplied</source>
            <translation>공급 수량</translation>
        </message>
        <message>
            <source>Volume not supplied</source>
            <translation>미공급 수량</translation>
        </message>
        <message>
            <source>Junction-hours without water</source>
            <translation>단수 절점·시간</translation>
        </message>
        <message>
            <source>Customer-hours without water</source>
            <translation>단수 수용가·시간</translation>
        </message>
        <message>
            <source>People-hours without water</source>
            <translation>단수 인구·시간</translation>
        </message>
        <message>
            <source>Volume spilled</source>
            <translation>월류량</translation>
        </message>
        <message>
            <source>Share of the water that is not accounted for</source>
            <translation>물 수지 오차 비율</translation>
        </message>
        <message>
            <source>Tanks that empty (h:min:s from the start)</source>
            <translation>고갈되는 배수지(시작 후 시:분:초)</translation>
        </message>
        <message>
            <source>The first tank empties (s from the start)</source>
            <translation>첫 배수지 고갈 시점(시작 후 초)</translation>
        </message>
        <message>
            <source>Energy for pumping (kWh)</source>
            <translation>펌프 전력량(kWh)</translation>
        </message>
        <message>
            <source>Cost of pumping</source>
            <translation>펌프 운전 비용</translation>
        </message>
        <message>
            <source>The valves open again</source>
            <translation>밸브 재개방</translation>
        </message>
        <message>
            <source>Longest repair that empties no tank (h)</source>
            <translation>배수지가 고갈되지 않는 최장 복구 시간(시간)</translation>
        </message>
        <message>
            <source>The tanks last to the end with no repair</source>
            <translation>복구하지 않아도 배수지가 끝까지 유지됨</translation>
        </message>
        <message>
            <source>Water lost from the burst</source>
            <translation>파손부 누수량</translation>
        </message>
        <message>
            <source>Time when most supply is lost (h)</source>
            <translation>공급 감소가 가장 큰 시각(시간)</translation>
        </message>
        <message>
            <source>Volume not supplied, if intact</source>
            <translation>평상시 미공급 수량</translation>
        </message>
        <message>
            <source>Junction-hours without water, if intact</source>
            <translation>평상시 단수 절점·시간</translation>
        </message>
        <message>
            <source>Customer-hours without water, if intact</source>
            <translation>평상시 단수 수용가·시간</translation>
        </message>
        <message>
            <source>People-hours without water, if intact</source>
            <translation>평상시 단수 인구·시간</translation>
        </message>
        <message>
            <source>Share of pipe length with a path to a source</source>
            <translation>수원과 연결된 관로 연장의 비율</translation>
        </message>
        <message>
            <source>Problems found or repaired</source>
            <translation>발견하거나 보정한 문제</translation>
        </message>
        <message>
            <source>Nodes inserted</source>
            <translation>삽입한 절점</translation>
        </message>
        <message>
            <source>Nodes before skeletonizing</source>
            <translation>간략화 전 절점 수</translation>
        </message>
        <message>
            <source>Nodes of the skeleton</source>
            <translation>간략화 후 절점 수</translation>
        </message>
        <message>
            <source>Largest difference in pressure from the whole network</source>
            <translation>전체 관망과의 최대 수압 차</translation>
        </message>
        <message>
            <source>Converged</source>
            <translation>수렴 여부</translation>
        </message>
        <message>
            <source>Iterations</source>
            <translation>반복 횟수</translation>
        </message>
        <message>
            <source>Largest imbalance at a node</source>
            <translation>절점의 최대 유량 오차</translation>
        </message>
        <message>
            <source>Largest imbalance along a link</source>
            <translation>링크의 최대 수두 오차</translation>
        </message>
        <message>
            <source>Guesses, repairs and doubts</source>
            <translation>추정, 보정, 의심 사항</translation>
        </message>
        <message>
            <source>Restore the supply after a main break</source>
            <translation>관로 파손 후 급수 복구</translation>
        </message>
        <message>
            <source>Finds the closed valves to open, the standby pumps to start and the PRVs to set, so that those whom a break leaves short get water during the repair. Priority customers come first, then the most supply, and then the fewest actions.

No plan feeds the break, lifts a pressure too high or takes the water of others. You get the outage with the best plan carried out, and a table of the options, with their risks and those that were refused. If nothing helps, it names the nearest main for an overland bypass.</source>
            <translation>파손으로 물이 부족해진 곳이 수리 중에도 급수를 받도록, 열어야 할 닫힌 밸브와 가동할 예비 펌프, 설정을 바꿀 감압밸브를 찾습니다. 중요 수용가를 먼저 고려하고, 다음으로 공급량이 가장 많은 방안, 그다음으로 조작이 가장 적은 방안을 고릅니다.

어떤 방안도 파손 지점에 물을 보내거나, 수압을 지나치게 높이거나, 다른 곳을 단수시키지 않습니다. 최선의 방안을 실행한 단수 결과와 함께, 각 방안의 위험과 제외된 방안을 담은 표를 제공합니다. 효과 있는 방안이 없으면 지상 임시 배관을 연결할 가장 가까운 관로를 알려 줍니다.</translation>
        </message>
        <message>
            <source>Most actions in a plan</source>
            <translation>방안 하나의 최대 조작 수</translation>
        </message>
        <message>
            <source>Each valve that is opened, shut or set counts as one, and so does each pump that is started. The valves around the break do not count.</source>
            <translation>열거나 잠그거나 설정하는 밸브와 가동하는 펌프를 각각 하나로 셉니다. 파손 지점 주위의 밸브는 세지 않습니다.</translation>
        </message>
        <message>
            <source>Highest pressure allowed</source>
            <translation>허용 최고 수압</translation>
        </message>
        <message>
            <source>No plan lifts a place above this, or above its intact pressure if that is higher.</source>
            <translation>어떤 방안도 수압을 이 값보다 높이지 않습니다. 평상시 수압이 더 높은 곳은 그 수압이 한도입니다.</translation>
        </message>
        <message>
            <source>Most plans to simulate</source>
            <translation>모의할 최대 방안 수</translation>
        </message>
        <message>
            <source>The search ends after this many, and says so. By default the size of the network and the length of the run decide.</source>
            <translation>이 수만큼 모의한 뒤 탐색을 끝내고 그 사실을 알립니다. 기본값은 관망의 크기와 모의 기간에 따라 정해집니다.</translation>
        </message>
        <message>
            <source>The plan</source>
            <translation>복구 방안</translation>
        </message>
        <message>
            <source>What to do</source>
            <translation>조치 사항</translation>
        </message>
        <message>
            <source>Valves to open</source>
            <translation>열 밸브</translation>
        </message>
        <message>
            <source>Pumps to start</source>
            <translation>가동할 펌프</translation>
        </message>
        <message>
            <source>New settings</source>
            <translation>새 설정값</translation>
        </message>
        <message>
            <source>Valves to shut as well</source>
            <translation>추가로 잠글 밸브</translation>
        </message>
        <message>
            <source>Junctions restored by the plan</source>
            <translation>방안으로 복구되는 절점</translation>
        </message>
        <message>
            <source>Customers restored by the plan</source>
            <translation>방안으로 복구되는 수용가</translation>
        </message>
        <message>
            <source>People restored by the plan</source>
            <translation>방안으로 복구되는 인구</translation>
        </message>
        <message>
            <source>Junctions worse off with the plan</source>
            <translation>방안으로 악화되는 절점</translation>
        </message>
        <message>
            <source>Customers worse off with the plan</source>
            <translation>방안으로 악화되는 수용가</translation>
        </message>
        <message>
            <source>People worse off with the plan</source>
            <translation>방안으로 악화되는 인구</translation>
        </message>
        <message>
            <source>Supply lost with no plan</source>
            <translation>조치가 없을 때 줄어드는 공급량</translation>
        </message>
        <message>
            <source>Junctions without water with no plan</source>
            <translation>조치가 없을 때 단수 절점</translation>
        </message>
        <message>
            <source>Customers without water with no plan</source>
            <translation>조치가 없을 때 단수 수용가</translation>
        </message>
        <message>
            <source>People without water with no plan</source>
            <translation>조치가 없을 때 단수 인구</translation>
        </message>
        <message>
            <source>Plans simulated</source>
            <translation>모의한 방안 수</translation>
        </message>
        <message>
            <source>The search was cut short</source>
            <translation>탐색이 중단됨</translation>
        </message>
        <message>
            <source>Analyze pressures and supply</source>
            <translation>수압과 공급량 해석</translation>
        </message>
        <message>
            <source>Computes the head, pressure, flow, supply ratio and outage zone of every node, pipe and customer of the intact network. With a duration, it is an extended-period simulation, whose results play on the temporal controller.

Run it before a break study, to see what is short already.</source>
            <translation>평상시 관망의 모든 절점·관로·수용가에 대해 수두, 수압, 유량, 공급률, 단수 등급을 계산합니다. 해석 기간을 주면 시간경과 해석을 하며, 결과는 시계열 제어기로 재생할 수 있습니다.

파손을 검토하기 전에 실행하여 원래 부족한 곳을 확인하십시오.</translation>
        </message>
        <message>
            <source>pressure: pressure-driven analysis (PDA), in which supply falls with pressure. demand: every demand is met, whatever the pressure. connectivity: no hydraulics, so no diameters, elevations or heads are needed. By default the network's own, else pressure.</source>
            <translation>pressure: 수압에 따라 공급량이 줄어드는 압력 기반 해석(PDA)입니다. demand: 수압과 관계없이 모든 수요를 공급합니다. connectivity: 수리해석을 하지 않으므로 관경, 표고, 수두가 필요 없습니다. 기본값은 관망의 설정값이며, 없으면 pressure입니다.</translation>
        </message>
        <message>
            <source>The length of an extended-period simulation. 0 is one steady state. By default the network's own.</source>
            <translation>시간경과 해석의 기간입니다. 0이면 정상상태 해석을 한 번 합니다. 기본값은 관망의 설정값입니다.</translation>
        </message>
        <message>
            <source>Solver</source>
            <translation>해석 기법</translation>
        </message>
        <message>
            <source>All give the same results. gradient is the fastest. hardy_cross corrects one loop at a time, simultaneous_path all loops together, and frontal solves for all flows in a small front.</source>
            <translation>결과는 모두 같습니다. gradient가 가장 빠릅니다. hardy_cross는 폐합관로를 하나씩, simultaneous_path는 모든 폐합관로를 함께 보정하고, frontal은 작은 프런트 안에서 모든 유량을 구합니다.</translation>
        </message>
        <message>
            <source>Plan a shutdown</source>
            <translation>계획 단수 수립</translation>
        </message>
        <message>
            <source>Tries each hour at which planned work could start, and picks the one that does the least harm: to priority customers first, and then by the supply lost. It follows the tanks, also after the valves open again.

Give the job as you would a break. You get the outage for the best start, a table of all starts, and notices to send. It warns if two jobs together do harm that neither does alone.</source>
            <translation>계획 공사를 시작할 수 있는 시각을 한 시간씩 모두 검토하여 피해가 가장 적은 시각을 고릅니다. 중요 수용가를 먼저 따지고, 그다음에 공급 손실량을 따집니다. 밸브를 다시 연 뒤까지 탱크 수위를 추적합니다.

공사는 파손과 같은 방법으로 지정합니다. 최적 시작 시각의 단수 결과, 모든 시작 시각의 비교표, 발송할 안내문을 얻습니다. 두 공사가 겹쳐 각각으로는 없던 피해가 생기면 경고합니다.</translation>
        </message>
        <message>
            <source>The time from shutting the valves to opening them.</source>
            <translation>밸브를 닫은 때부터 다시 열 때까지의 시간입니다.</translation>
        </message>
        <message>
            <source>Earliest start</source>
            <translation>가장 이른 시작 시각</translation>
        </message>
        <message>
            <source>An hour of the day, such as 22:00 or 22. By default midnight.</source>
            <translation>22:00 또는 22와 같은 시각입니다. 기본값은 자정입니다.</translation>
        </message>
        <message>
            <source>Latest start</source>
            <translation>가장 늦은 시작 시각</translation>
        </message>
        <message>
            <source>An hour of the day. If it is before EARLIEST, the window passes midnight. By default the day's last hour.</source>
            <translation>하루 중의 시각입니다. EARLIEST보다 앞서면 자정을 넘기는 시간대가 됩니다. 기본값은 그날의 마지막 정시입니다.</translation>
        </message>
        <message>
            <source>Other jobs that are planned</source>
            <translation>이미 계획된 다른 공사</translation>
        </message>
        <message>
            <source>A table or layer with a row for each job: its pipe or its place, its start and its repair_time. You are warned if one of them and this job together do harm that neither does alone.</source>
            <translation>공사마다 한 행씩 관로 또는 위치, start, repair_time을 담은 표나 레이어입니다. 그중 하나가 이 공사와 겹쳐 각각으로는 없던 피해가 생기면 경고합니다.</translation>
        </message>
        <message>
            <source>Day of the work (YYYY-MM-DD)</source>
            <translation>공사일(YYYY-MM-DD)</translation>
        </message>
        <message>
            <source>The day on which the valves are shut. Without it, the notices say that they have no date.</source>
            <translation>밸브를 닫는 날입니다. 지정하지 않으면 안내문에 날짜가 미정이라고 표시됩니다.</translation>
        </message>
        <message>
            <source>The length of each run, from the network's start. By default it lasts until a day after the latest start and its repair.</source>
            <translation>관망의 시작 시각부터 잰 각 해석의 기간입니다. 기본값은 가장 늦게 시작한 공사가 끝나고 하루 뒤까지입니다.</translation>
        </message>
        <message>
            <source>Plot of the harm by hour, levels and supply</source>
            <translation>시각별 피해, 수위, 공급량 그래프</translation>
        </message>
        <message>
            <source>Name a .csv file for mail merge, with a row for each affected customer.</source>
            <translation>피해 수용가마다 한 행씩 담은 메일 머지용 .csv 파일을 지정하십시오.</translation>
        </message>
        <message>
            <source>Letters to print</source>
            <translation>인쇄용 안내문</translation>
        </message>
        <message>
            <source>Name an .html file with a page for each affected customer, or one for the area if there are no customers.</source>
            <translation>피해 수용가마다 한 쪽씩 담은 .html 파일을 지정하십시오. 수용가가 없으면 지역 안내문 한 쪽을 만듭니다.</translation>
        </message>
        <message>
            <source>Reason for the work</source>
            <translation>공사 사유</translation>
        </message>
        <message>
            <source>The letters show this text as it is.</source>
            <translation>안내문에 이 글이 그대로 표시됩니다.</translation>
        </message>
        <message>
            <source>Whom to call</source>
            <translation>문의처</translation>
        </message>
        <message>
            <source>The office and its telephone number, as the letters are to show them.</source>
            <translation>안내문에 표시할 담당 부서와 전화번호입니다.</translation>
        </message>
        <message>
            <source>Name of the area</source>
            <translation>지역 이름</translation>
        </message>
        <message>
            <source>What the letters call the area. By default they list its streets, from STREETS.</source>
            <translation>안내문에 쓸 대상 지역의 이름입니다. 기본값은 STREETS에서 찾은 도로명 목록입니다.</translation>
        </message>
        <message>
            <source>Fields of the name and address</source>
            <translation>성명과 주소 필드</translation>
        </message>
        <message>
            <source>A field of the customers that heads each letter. Give them in the order of the lines. By default those that are named like a name or an address.</source>
            <translation>안내문 머리에 표시할 수용가 필드입니다. 표시할 줄의 순서대로 지정하십시오. 기본값은 이름이 성명이나 주소로 보이는 필드입니다.</translation>
        </message>
        <message>
            <source>When the work may start</source>
            <translation>작업을 시작할 수 있는 시간</translation>
        </message>
        <message>
            <source>The letters</source>
            <translation>안내문</translation>
        </message>
        <message>
            <source>Planned jobs</source>
            <translation>계획된 공사</translation>
        </message>
        <message>
            <source>Best start (hour of the day)</source>
            <translation>최적 시작 시각(시)</translation>
        </message>
        <message>
            <source>Volume lost with the best start</source>
            <translation>최적 시작 시각의 손실 수량</translation>
        </message>
        <message>
            <source>Worst start (hour of the day)</source>
            <translation>최악 시작 시각(시)</translation>
        </message>
        <message>
            <source>Volume lost with the worst start</source>
            <translation>최악 시작 시각의 손실 수량</translation>
        </message>
        <message>
            <source>Starts with no solution</source>
            <translation>해가 없는 시작 시각</translation>
        </message>
        <message>
            <source>Jobs that do more harm together</source>
            <translation>겹치면 피해가 커지는 공사</translation>
        </message>
        <message>
            <source>Order the repairs of several breaks</source>
            <translation>여러 파손의 복구 순서 정하기</translation>
        </message>
        <message>
            <source>Finds the order in which the crews should repair several breaks, so that the least supply is lost, priority customers first. Each order is judged over time, with the tanks and the patterns of demand.

Give the breaks as pipe ids, or as a layer or table, in which each can have its own break_time and repair_time. For up to 6 breaks the order is the best of all. For more, it is the best that a search finds.</source>
            <translation>공급 손실이 가장 적도록 작업반이 여러 파손을 복구할 순서를 찾으며, 중요 수용가를 우선합니다. 각 순서는 배수지와 수요 패턴을 반영한 시간 경과 해석으로 평가합니다.

파손은 관로 ID 또는 레이어나 표로 입력하며, 레이어나 표에서는 파손마다 break_time과 repair_time을 지정할 수 있습니다. 파손이 6건 이하이면 모든 순서 중 최선을, 그보다 많으면 탐색으로 찾은 최선을 제시합니다.</translation>
        </message>
        <message>
            <source>Points at the breaks, the broken pipes themselves, or a table with the field pipe. Each row is one repair, and may have a break_time and a repair_time.</source>
            <translation>파손 지점의 점, 파손 관로 자체 또는 pipe 필드가 있는 표입니다. 각 행이 복구 한 건이며, break_time과 repair_time을 지정할 수 있습니다.</translation>
        </message>
        <message>
            <source>Crews</source>
            <translation>작업반 수</translation>
        </message>
        <message>
            <source>How many repairs can be under way at one time.</source>
            <translation>동시에 진행할 수 있는 복구 건수입니다.</translation>
        </message>
        <message>
            <source>The time that one crew needs for a break that has no repair_time of its own.</source>
            <translation>repair_time이 따로 없는 파손을 한 작업반이 복구하는 데 걸리는 시간입니다.</translation>
        </message>
        <message>
            <source>A time by the clock, such as 22:00, or a number of hours from the start of the run. By default the start, which is mostly midnight. A break's own break_time wins.</source>
            <translation>22:00 같은 시각 또는 해석 시작 후 경과 시간입니다. 기본값은 해석 시작 시각이며, 대개 자정입니다. 파손에 break_time이 있으면 그 값이 우선합니다.</translation>
        </message>
        <message>
            <source>The time over which the loss is counted. By default until all is repaired and the supply is back.</source>
            <translation>손실을 집계하는 기간입니다. 기본값은 복구가 모두 끝나고 공급이 회복될 때까지입니다.</translation>
        </message>
        <message>
            <source>Longest search</source>
            <translation>최대 탐색 시간</translation>
        </message>
        <message>
            <source>A search that takes longer than this gives the best order so far, with a warning.</source>
            <translation>탐색이 이보다 오래 걸리면 그때까지 찾은 최선의 순서를 경고와 함께 제시합니다.</translation>
        </message>
        <message>
            <source>pressure: pressure-driven analysis (PDA), in which supply falls with pressure. demand: every demand is met, whatever the pressure. connectivity: no hydraulics, so no diameters, elevations or heads are needed.</source>
            <translation>pressure: 수압에 따라 공급량이 줄어드는 압력 기반 해석(PDA)입니다. demand: 수압과 관계없이 모든 수요를 공급합니다. connectivity: 수리해석을 하지 않으므로 관경, 표고, 수두가 필요 없습니다.</translation>
        </message>
        <message>
            <source>Plot of the restoration and the crews' work</source>
            <translation>공급 회복과 작업반 일정 그래프</translation>
        </message>
        <message>
            <source>The crews</source>
            <translation>작업반</translation>
        </message>
        <message>
            <source>Order of the repairs</source>
            <translation>복구 순서</translation>
        </message>
        <message>
            <source>Proved to be the best order</source>
            <translation>최선의 순서임이 확인됨</translation>
        </message>
        <message>
            <source>Orders tried</source>
            <translation>검토한 순서 수</translation>
        </message>
        <message>
            <source>Loss measured by</source>
            <translation>손실 평가 기준</translation>
        </message>
        <message>
            <source>Supply lost in this order</source>
            <translation>이 순서의 공급 손실량</translation>
        </message>
        <message>
            <source>Supply lost with the largest pipe first</source>
            <translation>큰 관로 우선 시 공급 손실량</translation>
        </message>
        <message>
            <source>Supply lost with the largest outage first</source>
            <translation>큰 단수 우선 시 공급 손실량</translation>
        </message>
        <message>
            <source>Share saved against the largest pipe first</source>
            <translation>큰 관로 우선 대비 절감 비율</translation>
        </message>
        <message>
            <source>Share saved against the largest outage first</source>
            <translation>큰 단수 우선 대비 절감 비율</translation>
        </message>
        <message>
            <source>Minutes that priority customers get half or less</source>
            <translation>중요 수용가의 공급이 절반 이하인 시간(분)</translation>
        </message>
        <message>
            <source>Minutes until 95% of the supply is back</source>
            <translation>공급의 95%가 회복될 때까지의 시간(분)</translation>
        </message>
        <message>
            <source>Supply lost, in minutes of the whole demand</source>
            <translation>전체 수요로 환산한 공급 손실 시간(분)</translation>
        </message>
        <message>
            <source>Mean minutes that a place gets half or less</source>
            <translation>공급이 절반 이하인 지점별 평균 시간(분)</translation>
        </message>
        <message>
            <source>Places that get half or less for 8 h running</source>
            <translation>8시간 연속 공급이 절반 이하인 지점 수</translation>
        </message>
        <message>
            <source>Rank every main by the harm of its break</source>
            <translation>파손 피해에 따른 관로 중요도 순위</translation>
        </message>
        <message>
            <source>Takes each valve segment, or each pipe where there are no valves, out in turn. Ranks them by the supply that is lost, and counts who is affected. Tells how many breaks leave each node short, and what each valve would add if it stuck.

With break rates, it gives the expected loss a year. With a duration, it runs every break as an extended-period simulation, which is far slower. A run that is stopped goes on where it was when it is started again.</source>
            <translation>밸브 구간(밸브가 없으면 관로)을 하나씩 차례로 차단합니다. 공급 감소량으로 순위를 매기고 피해 규모를 집계합니다. 각 절점에 부족을 일으키는 파손이 몇 건인지, 각 밸브가 잠기지 않으면 피해가 얼마나 늘어나는지 알려 줍니다.

파손율을 주면 연간 기대 손실을 구합니다. 해석 기간을 주면 모든 파손을 시간경과 해석으로 계산하므로 훨씬 느립니다. 중단한 실행은 다시 시작하면 중단한 곳부터 이어집니다.</translation>
        </message>
        <message>
            <source>Only these pipes (ids)</source>
            <translation>이 관로만 검토(ID)</translation>
        </message>
        <message>
            <source>The id of a pipe to try. By default all are tried.</source>
            <translation>검토할 관로의 ID입니다. 기본적으로 모두 검토합니다.</translation>
        </message>
        <message>
            <source>Only the pipe at this point</source>
            <translation>이 지점의 관로만 검토</translation>
        </message>
        <message>
            <source>Only the pipes of a layer</source>
            <translation>레이어의 관로만 검토</translation>
        </message>
        <message>
            <source>Selected pipes, say, or polygons. By default all are tried.</source>
            <translation>선택한 관로나 폴리곤 등입니다. 기본적으로 모두 검토합니다.</translation>
        </message>
        <message>
            <source>Break rates by material and age</source>
            <translation>관종과 경과연수별 파손율</translation>
        </message>
        <message>
            <source>A table of material, break_rate (a year, for each km or mile) and perhaps age. A pipe's own field break_rate wins.</source>
            <translation>material, break_rate(km 또는 마일당 연간 건수), 필요하면 age 열이 있는 표입니다. 관로의 break_rate 필드가 우선합니다.</translation>
        </message>
        <message>
            <source>Take the tanks to outlast every repair</source>
            <translation>배수지가 복구 때까지 버틴다고 가정</translation>
        </message>
        <message>
            <source>Otherwise the supply that is lost once a tank is empty counts too, which takes longer.</source>
            <translation>끄면 배수지 고갈 후의 공급 감소량도 계산하므로 시간이 더 걸립니다.</translation>
        </message>
        <message>
            <source>Cores to use</source>
            <translation>사용할 코어 수</translation>
        </message>
        <message>
            <source>How many cores solve at once. 0 uses all of them.</source>
            <translation>동시에 계산할 코어 수입니다. 0이면 모두 사용합니다.</translation>
        </message>
        <message>
            <source>Dask scheduler (address)</source>
            <translation>Dask 스케줄러(주소)</translation>
        </message>
        <message>
            <source>The address of a Dask scheduler, such as tcp://127.0.0.1:8786, whose workers then solve.</source>
            <translation>tcp://127.0.0.1:8786과 같은 Dask 스케줄러의 주소입니다. 그 워커들이 계산합니다.</translation>
        </message>
        <message>
            <source>Pipes with demand along them are split to this length.</source>
            <translation>도중에 수요가 있는 관로를 이 길이로 분할합니다.</translation>
        </message>
        <message>
            <source>How long each break is shut off. By default all of DURATION, or with none 8 hours.</source>
            <translation>파손마다 차단하는 시간입니다. 기본값은 DURATION 전체이며, 없으면 8시간입니다.</translation>
        </message>
        <message>
            <source>A GeoPackage for all the layers, a folder for shapefiles, or a .csv for the ranking alone.</source>
            <translation>모든 레이어를 담을 GeoPackage, 셰이프파일을 담을 폴더, 또는 순위표만 담을 .csv 파일입니다.</translation>
        </message>
        <message>
            <source>The ranking</source>
            <translation>순위</translation>
        </message>
        <message>
            <source>Break rates</source>
            <translation>파손율</translation>
        </message>
        <message>
            <source>Breaks tried</source>
            <translation>검토한 파손</translation>
        </message>
        <message>
            <source>Breaks that affect something</source>
            <translation>피해가 생기는 파손</translation>
        </message>
        <message>
            <source>The worst</source>
            <translation>피해가 가장 큰 파손</translation>
        </message>
        <message>
            <source>Most supply lost to one break</source>
            <translation>파손 한 건의 최대 공급 감소량</translation>
        </message>
        <message>
            <source>Most volume lost to one break</source>
            <translation>파손 한 건의 최대 미공급 수량</translation>
        </message>
        <message>
            <source>Expected loss</source>
            <translation>기대 손실</translation>
        </message>
        <message>
            <source>Breaks with no solution</source>
            <translation>해를 구하지 못한 파손</translation>
        </message>
        <message>
            <source>All converged</source>
            <translation>모두 수렴</translation>
        </message>
        <message>
            <source>Run a table of break scenarios</source>
            <translation>파손 시나리오 표 실행</translation>
        </message>
        <message>
            <source>Runs the outage of each scenario in a table, and gives a row of figures for each.

A scenario has a name, and any of: broken pipes, valves that will not shut, pumps and sources that fail, and a factor on all demands. It is set beside the intact network at the same demand.</source>
            <translation>표에 있는 시나리오마다 단수를 해석하고 결과를 한 행씩 제시합니다.

시나리오에는 이름과 함께 파손 관로, 잠기지 않는 밸브, 고장 펌프와 수원, 전체 수요량의 배율을 지정할 수 있습니다. 같은 수요량의 평상시 관망과 비교합니다.</translation>
        </message>
        <message>
            <source>Scenarios</source>
            <translation>시나리오</translation>
        </message>
        <message>
            <source>A table with the columns scenario and breaks, and perhaps failed_valves, open_valves and demand_factor.</source>
            <translation>scenario와 breaks 열, 필요하면 failed_valves, open_valves, demand_factor 열이 있는 표입니다.</translation>
        </message>
        <message>
            <source>Table of outcomes</source>
            <translation>결과 표</translation>
        </message>
        <message>
            <source>A .csv or a GeoPackage.</source>
            <translation>.csv 또는 GeoPackage입니다.</translation>
        </message>
        <message>
            <source>The scenarios</source>
            <translation>시나리오</translation>
        </message>
        <message>
            <source>Scenario that loses most</source>
            <translation>공급 감소가 가장 큰 시나리오</translation>
        </message>
        <message>
            <source>Supply that it loses</source>
            <translation>그 시나리오의 공급 감소량</translation>
        </message>
        <message>
            <source>Scenarios with no solution</source>
            <translation>해를 구하지 못한 시나리오</translation>
        </message>
        <message>
            <source>Follow the water's quality</source>
            <translation>수질 해석</translation>
        </message>
        <message>
            <source>Follows the age of the water, the share from a source, or a substance such as chlorine that reacts in the water and at the pipe wall. The results play on the temporal controller.

With a break, it maps the area to warn: where water from the depressurised pipes goes once the valves reopen, and when. It also tells whose chlorine runs out, and flags the pipes whose flow turns or surges.</source>
            <translation>물의 체류시간, 특정 수원의 기여율, 또는 염소처럼 수체와 관벽에서 반응하는 물질을 추적합니다. 결과는 시간 제어기에서 재생됩니다.

파손을 지정하면 주의 안내 구역, 즉 밸브를 다시 연 뒤 수압을 잃었던 관로의 물이 언제 어디로 가는지를 지도로 나타냅니다. 잔류염소가 부족해지는 곳과 흐름이 바뀌거나 급증하는 관로도 알려 줍니다.</translation>
        </message>
        <message>
            <source>What to follow</source>
            <translation>해석할 수질 항목</translation>
        </message>
        <message>
            <source>age: of the water, in hours. trace: the share from TRACE_NODES, in percent. chemical: a substance, in mg/L. By default the network's own, else age.</source>
            <translation>age: 체류시간(시간). trace: TRACE_NODES에서 온 물의 비율(%). chemical: 물질의 농도(mg/L). 기본값은 관망의 설정값이며, 없으면 age입니다.</translation>
        </message>
        <message>
            <source>The length of the simulation. By default the network's own, else 72 hours.</source>
            <translation>해석 기간입니다. 기본값은 관망의 설정값이며, 없으면 72시간입니다.</translation>
        </message>
        <message>
            <source>Nodes to trace (ids)</source>
            <translation>추적할 절점(ID)</translation>
        </message>
        <message>
            <source>The id of a source or node whose water is traced.</source>
            <translation>물을 추적할 수원 또는 절점의 ID입니다.</translation>
        </message>
        <message>
            <source>Concentration at the sources (mg/L)</source>
            <translation>수원의 농도(mg/L)</translation>
        </message>
        <message>
            <source>Applies to each source that has none of its own.</source>
            <translation>자체 값이 없는 수원에 적용합니다.</translation>
        </message>
        <message>
            <source>Quality at the start</source>
            <translation>초기 수질</translation>
        </message>
        <message>
            <source>Applies to each node that has none of its own. By default SOURCE_QUALITY, else 0.</source>
            <translation>자체 값이 없는 절점에 적용합니다. 기본값은 SOURCE_QUALITY이며, 없으면 0입니다.</translation>
        </message>
        <message>
            <source>Bulk reaction coefficient (1/day)</source>
            <translation>수체 반응계수(1/일)</translation>
        </message>
        <message>
            <source>Negative for decay. A feature's own value wins. By default the network's own.</source>
            <translation>감소 반응은 음수입니다. 객체의 자체 값이 우선합니다. 기본값은 관망의 설정값입니다.</translation>
        </message>
        <message>
            <source>Wall reaction coefficient (m/day; US: ft/day)</source>
            <translation>관벽 반응계수(m/일, 미국 단위: ft/일)</translation>
        </message>
        <message>
            <source>Negative for decay. At order zero it is in mg a day for each square metre or foot. A feature's own value wins.</source>
            <translation>감소 반응은 음수입니다. 0차 반응에서는 제곱미터 또는 제곱피트당 mg/일입니다. 객체의 자체 값이 우선합니다.</translation>
        </message>
        <message>
            <source>Order of the bulk reaction</source>
            <translation>수체 반응 차수</translation>
        </message>
        <message>
            <source>By default the network's own, else 1.</source>
            <translation>기본값은 관망의 설정값이며, 없으면 1입니다.</translation>
        </message>
        <message>
            <source>Order of the wall reaction</source>
            <translation>관벽 반응 차수</translation>
        </message>
        <message>
            <source>By default the network's own, else first.</source>
            <translation>기본값은 관망의 설정값이며, 없으면 first입니다.</translation>
        </message>
        <message>
            <source>Limit of growth or decay (mg/L)</source>
            <translation>증가 또는 감소의 한계 농도(mg/L)</translation>
        </message>
        <message>
            <source>By default the network's own, else none.</source>
            <translation>기본값은 관망의 설정값이며, 없으면 한계가 없습니다.</translation>
        </message>
        <message>
            <source>Longest quality step</source>
            <translation>최대 수질 계산 간격</translation>
        </message>
        <message>
            <source>By default the network's own, else 5 minutes.</source>
            <translation>기본값은 관망의 설정값이며, 없으면 5분입니다.</translation>
        </message>
        <message>
            <source>Warm-up time</source>
            <translation>안정화 시간</translation>
        </message>
        <message>
            <source>The statistics leave out this time from the start.</source>
            <translation>시작부터 이 시간까지는 통계에서 제외합니다.</translation>
        </message>
        <message>
            <source>Lowest quality that will do</source>
            <translation>수질 허용 하한</translation>
        </message>
        <message>
            <source>The hours under this are counted. By default 0.2 mg/L for a substance that decays. 0 is no limit.</source>
            <translation>이 값을 밑도는 시간을 집계합니다. 감소하는 물질의 기본값은 0.2 mg/L입니다. 0이면 제한이 없습니다.</translation>
        </message>
        <message>
            <source>Highest quality that will do</source>
            <translation>수질 허용 상한</translation>
        </message>
        <message>
            <source>The hours over this are counted.</source>
            <translation>이 값을 넘는 시간을 집계합니다.</translation>
        </message>
        <message>
            <source>Share of water from the break that calls for a warning</source>
            <translation>주의 안내가 필요한 파손부 물의 비율</translation>
        </message>
        <message>
            <source>A place is warned if more of its water than this has stood in a depressurised pipe.</source>
            <translation>수압을 잃은 관로에 머물렀던 물의 비율이 이보다 높은 지점을 안내 대상으로 합니다.</translation>
        </message>
        <message>
            <source>pressure or demand. By default pressure with a break, and else the network's own.</source>
            <translation>pressure 또는 demand입니다. 기본값은 파손이 있으면 pressure, 없으면 관망의 설정값입니다.</translation>
        </message>
        <message>
            <source>The id of a node whose quality is plotted.</source>
            <translation>수질을 그래프로 그릴 절점의 ID입니다.</translation>
        </message>
        <message>
            <source>Plot of the quality</source>
            <translation>수질 그래프</translation>
        </message>
        <message>
            <source>Water quality</source>
            <translation>수질</translation>
        </message>
        <message>
            <source>Followed</source>
            <translation>수질 항목</translation>
        </message>
        <message>
            <source>Unit</source>
            <translation>단위</translation>
        </message>
        <message>
            <source>Lowest, where water is drawn</source>
            <translation>수요 지점의 최솟값</translation>
        </message>
        <message>
            <source>Highest, where water is drawn</source>
            <translation>수요 지점의 최댓값</translation>
        </message>
        <message>
            <source>Junctions outside the limits at some time</source>
            <translation>기준을 벗어난 적이 있는 절점</translation>
        </message>
        <message>
            <source>Customers outside the limits at some time</source>
            <translation>기준을 벗어난 적이 있는 수용가</translation>
        </message>
        <message>
            <source>People outside the limits at some time</source>
            <translation>기준을 벗어난 적이 있는 인구</translation>
        </message>
        <message>
            <source>Junctions outside the limits, if intact</source>
            <translation>평상시 기준을 벗어나는 절점</translation>
        </message>
        <message>
            <source>Customers outside the limits, if intact</source>
            <translation>평상시 기준을 벗어나는 수용가</translation>
        </message>
        <message>
            <source>People outside the limits, if intact</source>
            <translation>평상시 기준을 벗어나는 인구</translation>
        </message>
        <message>
            <source>Junctions to warn</source>
            <translation>주의 안내 대상 절점</translation>
        </message>
        <message>
            <source>Customers to warn</source>
            <translation>주의 안내 대상 수용가</translation>
        </message>
        <message>
            <source>People to warn</source>
            <translation>주의 안내 대상 인구</translation>
        </message>
        <message>
            <source>Mass at the start (the unit times cubic metres)</source>
            <translation>시작 시 질량 (단위 × 세제곱미터)</translation>
        </message>
        <message>
            <source>Mass that entered</source>
            <translation>유입 질량</translation>
        </message>
        <message>
            <source>Mass gained by reaction</source>
            <translation>반응으로 늘어난 질량</translation>
        </message>
        <message>
            <source>Mass that left</source>
            <translation>유출 질량</translation>
        </message>
        <message>
            <source>Mass at the end</source>
            <translation>최종 질량</translation>
        </message>
        <message>
            <source>Share of the mass that is not accounted for</source>
            <translation>질량 수지 오차 비율</translation>
        </message>
        <message>
            <source>Find which parts of the map to trust</source>
            <translation>지도의 신뢰도 검토(민감도 분석)</translation>
        </message>
        <message>
            <source>Varies what is never known well, such as roughness and demand, with a break or without. One factor at a time gives a tornado chart, and the factor that matters most at each node. Sampling all at once gives each node a range of pressure and the probability of each outage zone.

With a duration or a quality, every variation is an extended-period simulation, which is far slower.</source>
            <translation>조도계수, 수요량처럼 정확히 알기 어려운 값을 파손이 있거나 없는 상태에서 변화시킵니다. 인자를 하나씩 바꾸면 토네이도 차트와 절점별로 영향이 가장 큰 인자를 얻습니다. 모든 인자를 동시에 표본 추출하면 절점별 수압 범위와 단수 등급별 확률을 얻습니다.

해석 기간이나 수질 항목을 주면 모든 경우를 시간경과 해석으로 계산하므로 훨씬 느립니다.</translation>
        </message>
        <message>
            <source>Factors and their spreads</source>
            <translation>인자와 변동 폭</translation>
        </message>
        <message>
            <source>Give them as in roughness=15; demand=20. These are in percent either way: roughness, diameter, demand, inflow, pressure_exponent, bulk_coeff, wall_coeff. These are heights or pressures: source_head, tank_head, min_pressure, required_pressure. By default all that apply, with typical spreads.</source>
            <translation>roughness=15; demand=20처럼 입력합니다. 다음은 ± 백분율입니다: roughness, diameter, demand, inflow, pressure_exponent, bulk_coeff, wall_coeff. 다음은 높이 또는 수압입니다: source_head, tank_head, min_pressure, required_pressure. 기본값은 해당하는 모든 인자와 통상적인 변동 폭입니다.</translation>
        </message>
        <message>
            <source>Field to group by</source>
            <translation>그룹 기준 필드</translation>
        </message>
        <message>
            <source>A field such as material. Each of its values is varied apart, in the layers that have it.</source>
            <translation>material과 같은 필드입니다. 이 필드가 있는 레이어에서 값별로 따로 변화시킵니다.</translation>
        </message>
        <message>
            <source>Method</source>
            <translation>방법</translation>
        </message>
        <message>
            <source>one_at_a_time: each factor at its two ends. sampling: all at once, evenly within their spreads.</source>
            <translation>one_at_a_time: 인자마다 양 끝 값을 적용합니다. sampling: 모든 인자를 변동 폭 안에서 균등하게 함께 추출합니다.</translation>
        </message>
        <message>
            <source>Samples</source>
            <translation>표본 수</translation>
        </message>
        <message>
            <source>By default 1,000, or 40 with a DURATION.</source>
            <translation>기본값은 1,000이며, DURATION이 있으면 40입니다.</translation>
        </message>
        <message>
            <source>Seed</source>
            <translation>난수 시드</translation>
        </message>
        <message>
            <source>The same seed gives the same samples.</source>
            <translation>시드가 같으면 표본도 같습니다.</translation>
        </message>
        <message>
            <source>pressure or demand.</source>
            <translation>pressure 또는 demand입니다.</translation>
        </message>
        <message>
            <source>age: of the water, in hours. trace: the share from TRACE_NODES, in percent. chemical: a substance, in mg/L. By default none.</source>
            <translation>age: 체류시간(시간). trace: TRACE_NODES에서 온 물의 비율(%). chemical: 물질의 농도(mg/L). 기본적으로 해석하지 않습니다.</translation>
        </message>
        <message>
            <source>0 is one steady state. By default 0, or with QUALITY the network's own, else 72 hours.</source>
            <translation>0이면 정상상태 해석을 한 번 합니다. 기본값은 0이며, QUALITY가 있으면 관망의 설정값, 그것도 없으면 72시간입니다.</translation>
        </message>
        <message>
            <source>The id of a node that gets a tornado chart of its own.</source>
            <translation>토네이도 차트를 따로 그릴 절점의 ID입니다.</translation>
        </message>
        <message>
            <source>Tornado chart</source>
            <translation>토네이도 차트</translation>
        </message>
        <message>
            <source>What to vary</source>
            <translation>변화시킬 인자</translation>
        </message>
        <message>
            <source>Factors varied</source>
            <translation>변화시킨 인자 수</translation>
        </message>
        <message>
            <source>The factors that matter most</source>
            <translation>영향이 가장 큰 인자</translation>
        </message>
        <message>
            <source>Samples solved</source>
            <translation>해석한 표본 수</translation>
        </message>
        <message>
            <source>Share supplied, 5th percentile</source>
            <translation>공급률, 5백분위수</translation>
        </message>
        <message>
            <source>Share supplied, 95th percentile</source>
            <translation>공급률, 95백분위수</translation>
        </message>
        <message>
            <source>Junctions whose zone is under 90% sure</source>
            <translation>등급의 확실성이 90% 미만인 절점</translation>
        </message>
        <message>
            <source>Customers whose zone is under 90% sure</source>
            <translation>등급의 확실성이 90% 미만인 수용가</translation>
        </message>
        <message>
            <source>Runs with no solution</source>
            <translation>해를 구하지 못한 실행</translation>
        </message>
        <message>
            <source>Size pipes at least cost</source>
            <translation>최소 비용 관경 설계</translation>
        </message>
        <message>
            <source>Chooses a diameter from a catalogue for all pipes, or for a selection, so that every junction and customer has its required pressure at the least cost that it can find. New pipes need no diameter.

Give breaks, and the design also holds the pressure, or a share of the supply, through each of them. Let pipes stay as they are, and it tells which few to upsize.

Every design is solved before it is written, and can be the network of any other tool. If none holds, the error names the places that cannot be served, and what each lacks.</source>
            <translation>모든 절점과 수용가가 필요 수압을 확보하도록, 전체 또는 선택한 관로의 관경을 규격표에서 찾을 수 있는 최소 비용으로 고릅니다. 신설 관로에는 관경이 없어도 됩니다.

파손을 지정하면 각 파손 중에도 수압이나 공급량의 일정 비율을 유지하도록 설계합니다. 기존 관로의 유지를 허용하면 확관할 몇 개의 관로를 알려 줍니다.

모든 설계는 저장 전에 수리해석으로 확인하며, 다른 도구의 관망으로 쓸 수 있습니다. 가능한 설계가 없으면 공급할 수 없는 지점과 부족한 양을 오류로 알립니다.</translation>
        </message>
        <message>
            <source>Catalogue of sizes and prices</source>
            <translation>관경 및 단가 규격표</translation>
        </message>
        <message>
            <source>A table of inside diameter and price for each metre or foot. Without one, the sizes and prices are an example.</source>
            <translation>내경과 미터 또는 피트당 단가의 표입니다. 없으면 예시 관경과 단가를 씁니다.</translation>
        </message>
        <message>
            <source>Size only these pipes (ids)</source>
            <translation>이 관로만 설계(ID)</translation>
        </message>
        <message>
            <source>The id of a pipe to size. By default all are.</source>
            <translation>설계할 관로의 ID입니다. 기본값은 전체입니다.</translation>
        </message>
        <message>
            <source>Size only the pipes of a layer</source>
            <translation>레이어의 관로만 설계</translation>
        </message>
        <message>
            <source>The pipes themselves (selected ones, say), or polygons that touch them.</source>
            <translation>관로 자체(예: 선택한 관로) 또는 관로에 닿는 폴리곤입니다.</translation>
        </message>
        <message>
            <source>A pipe may stay as it is, at no cost</source>
            <translation>기존 관로를 비용 없이 유지 가능</translation>
        </message>
        <message>
            <source>Only replaces pipes with wider ones, and counts the cost of those. Otherwise every sized pipe is laid anew.</source>
            <translation>더 큰 관경으로만 교체하고 그 비용만 계산합니다. 끄면 설계 대상 관로를 모두 새로 부설합니다.</translation>
        </message>
        <message>
            <source>Smallest diameter</source>
            <translation>최소 관경</translation>
        </message>
        <message>
            <source>No narrower size is chosen.</source>
            <translation>이보다 작은 관경은 고르지 않습니다.</translation>
        </message>
        <message>
            <source>Largest diameter</source>
            <translation>최대 관경</translation>
        </message>
        <message>
            <source>No wider size is chosen.</source>
            <translation>이보다 큰 관경은 고르지 않습니다.</translation>
        </message>
        <message>
            <source>Highest velocity</source>
            <translation>최대 유속</translation>
        </message>
        <message>
            <source>Applies to the sized pipes in the intact network.</source>
            <translation>평상시 관망의 설계 대상 관로에 적용합니다.</translation>
        </message>
        <message>
            <source>Go on where a place cannot be served</source>
            <translation>공급할 수 없는 지점이 있어도 계속</translation>
        </message>
        <message>
            <source>Places that no design serves are named, and left no worse than they are. Otherwise they are an error.</source>
            <translation>어떤 설계로도 공급할 수 없는 지점은 알리고, 현재보다 나빠지지 않게 둡니다. 끄면 오류가 됩니다.</translation>
        </message>
        <message>
            <source>Share of its demand that each place gets in a break</source>
            <translation>파손 시 각 지점이 받을 수요량의 비율</translation>
        </message>
        <message>
            <source>1 holds the required pressure. What a break isolates or cuts off does not count.</source>
            <translation>1이면 필요 수압을 유지합니다. 파손으로 격리되거나 고립되는 곳은 제외합니다.</translation>
        </message>
        <message>
            <source>cost: the cheapest design that is found. headloss: Chang's linear program, which loses all the head it may.</source>
            <translation>cost: 찾아낸 가장 저렴한 설계. headloss: 허용 손실수두를 모두 쓰는 Chang의 선형계획법.</translation>
        </message>
        <message>
            <source>Field with the design flows</source>
            <translation>설계 유량 필드</translation>
        </message>
        <message>
            <source>The pipes' flows, positive along the line, which the linear program keeps. By default it derives them.</source>
            <translation>선형계획법에서 유지할 관로 유량이며, 선의 방향이 양(+)입니다. 기본적으로 자동 산정합니다.</translation>
        </message>
        <message>
            <source>Starts of the search</source>
            <translation>탐색 시작 횟수</translation>
        </message>
        <message>
            <source>More take longer, and may find a cheaper design. By default from 24 on a small network to 1 on a large one.</source>
            <translation>많을수록 오래 걸리지만 더 저렴한 설계를 찾을 수 있습니다. 기본값은 작은 관망의 24회에서 큰 관망의 1회까지입니다.</translation>
        </message>
        <message>
            <source>Required pressure</source>
            <translation>필요 수압</translation>
        </message>
        <message>
            <source>The pressure is held at this spacing along pipes with demand.</source>
            <translation>수요가 있는 관로를 따라 이 간격으로 수압을 확보합니다.</translation>
        </message>
        <message>
            <source>The design is for the demands of the moment, times this.</source>
            <translation>해당 시점의 수요량에 이 값을 곱하여 설계합니다.</translation>
        </message>
        <message>
            <source>Hold through breaks of (ids)</source>
            <translation>견뎌야 할 파손 관로(ID)</translation>
        </message>
        <message>
            <source>The id of a pipe that may break. The design holds through each break in turn.</source>
            <translation>파손될 수 있는 관로의 ID입니다. 각 파손을 하나씩 견디도록 설계합니다.</translation>
        </message>
        <message>
            <source>Hold through a break on the map</source>
            <translation>견뎌야 할 파손 위치(지도)</translation>
        </message>
        <message>
            <source>Hold through the breaks of a layer</source>
            <translation>견뎌야 할 파손 레이어</translation>
        </message>
        <message>
            <source>Pipes or points. The design holds through each break in turn.</source>
            <translation>관로 또는 점입니다. 각 파손을 하나씩 견디도록 설계합니다.</translation>
        </message>
        <message>
            <source>The design</source>
            <translation>설계</translation>
        </message>
        <message>
            <source>Catalogue</source>
            <translation>단가표</translation>
        </message>
        <message>
            <source>Selection layer</source>
            <translation>선택 레이어</translation>
        </message>
        <message>
            <source>Cost</source>
            <translation>비용</translation>
        </message>
        <message>
            <source>Cost of split pipes at the flows of the linear program</source>
            <translation>선형계획법의 유량에서 분할 관로의 비용</translation>
        </message>
        <message>
            <source>Pipes sized</source>
            <translation>설계한 관로</translation>
        </message>
        <message>
            <source>Pipes that are new or get another size</source>
            <translation>신설되거나 관경이 바뀌는 관로</translation>
        </message>
        <message>
            <source>Their length</source>
            <translation>그 관로의 연장</translation>
        </message>
        <message>
            <source>Lowest pressure</source>
            <translation>최저 수압</translation>
        </message>
        <message>
            <source>Least pressure to spare</source>
            <translation>최소 여유 수압</translation>
        </message>
        <message>
            <source>Highest velocity in a sized pipe</source>
            <translation>설계한 관로의 최대 유속</translation>
        </message>
        <message>
            <source>Breaks checked</source>
            <translation>검토한 파손</translation>
        </message>
        <message>
            <source>Places that cannot be served</source>
            <translation>공급할 수 없는 지점</translation>
        </message>
        <message>
            <source>Build a network from utility layers</source>
            <translation>상수도 레이어로 관망 구축</translation>
        </message>
        <message>
            <source>Reads the layers as they are kept: recognises their fields and units, snaps pipe ends, splits pipes at tees, makes the nodes, and adds elevations and demands. The inputs are not changed.

Everything that was found or repaired comes back in the layer of problems, with its cure. The outage and analysis tools do the same on the way; use this one to look the network over, and to keep it.</source>
            <translation>레이어를 관리하는 그대로 읽습니다. 필드와 단위를 인식하고, 관 끝을 스냅하고, 분기점에서 관로를 나누고, 절점을 만들고, 표고와 수요량을 넣습니다. 입력은 바꾸지 않습니다.

발견하거나 보정한 내용은 조치 방법과 함께 문제 레이어에 담깁니다. 단수 도구와 해석 도구도 같은 과정을 거치므로, 이 도구는 관망을 점검하고 저장할 때 사용하십시오.</translation>
        </message>
        <message>
            <source>Pipes, pumps and control valves</source>
            <translation>관로, 펌프, 제어밸브</translation>
        </message>
        <message>
            <source>Isolation valves in use</source>
            <translation>사용 중인 제수밸브</translation>
        </message>
        <message>
            <source>Pipe in service</source>
            <translation>사용 중인 관로 연장</translation>
        </message>
        <message>
            <source>Islands</source>
            <translation>고립 관망</translation>
        </message>
        <message>
            <source>Problems that stop an analysis</source>
            <translation>해석을 막는 문제</translation>
        </message>
        <message>
            <source>Snap tolerance that would close most near misses</source>
            <translation>미접합부 대부분을 잇는 스냅 허용 거리</translation>
        </message>
        <message>
            <source>Valve distance that would place most stray valves</source>
            <translation>떨어진 밸브 대부분을 배치하는 밸브 거리</translation>
        </message>
        <message>
            <source>Skeletonize a network</source>
            <translation>관망 간략화</translation>
        </message>
        <message>
            <source>Trims branches, and merges small pipes in series and in parallel. Every demand stays where it was along the merged pipe, as a customer, and every section keeps its own diameter, so no head changes at full demand.

With a tolerance, it also merges loops that carry demand, while the measured error stays under it. Sources, pumps, valves, closed pipes, check valves and whatever a control names all stay.</source>
            <translation>가지관을 제거하고 직렬 및 병렬의 소구경 관로를 병합합니다. 수요량은 병합된 관로의 원래 위치에 수용가로 남고 구간마다 관경이 유지되므로, 전량 공급 시 수두가 변하지 않습니다.

허용오차를 지정하면 측정한 오차가 그 안에 있는 한 수요량이 있는 폐회로도 병합합니다. 수원, 펌프, 밸브, 닫힌 관로, 체크밸브와 제어에 쓰이는 요소는 모두 남습니다.</translation>
        </message>
        <message>
            <source>Pipes before skeletonizing</source>
            <translation>간략화 전 관로 수</translation>
        </message>
        <message>
            <source>Pipes of the skeleton</source>
            <translation>간략화 후 관로 수</translation>
        </message>
        <message>
            <source>Insert nodes along long pipes</source>
            <translation>긴 관로에 절점 삽입</translation>
        </message>
        <message>
            <source>Splits each pipe that is longer than the spacing into equal parts along its real line. New nodes get the elevation of the DEM, or an interpolated one. Length, minor loss and demand are shared among the parts.

The outage and analysis tools do this by themselves; use this one to keep the split network.</source>
            <translation>간격보다 긴 관로를 실제 선형을 따라 같은 길이로 분할합니다. 새 절점의 표고는 DEM에서 읽거나 보간합니다. 연장, 미소손실, 수요량은 분할된 관로에 배분합니다.

단수 도구와 해석 도구는 이 작업을 자동으로 하므로, 분할한 관망을 보관하려는 경우에 사용하십시오.</translation>
        </message>
        <message>
            <source>Pipes cut</source>
            <translation>분할한 관로</translation>
        </message>
        <message>
            <source>Longest pipe</source>
            <translation>가장 긴 관로</translation>
        </message>
        <message>
            <source>Import an EPANET file</source>
            <translation>EPANET 파일 가져오기</translation>
        </message>
        <message>
            <source>Turns an EPANET .inp, in any units, into pipe and node layers in the units of UNIT_SYSTEM.

The GeoPackage also keeps its patterns, curves, controls, rules and options, and its layers bring them along into the other tools.</source>
            <translation>어떤 단위의 EPANET .inp든 UNIT_SYSTEM 단위의 관로·절점 레이어로 변환합니다.

GeoPackage에는 패턴, 곡선, 제어, 규칙, 옵션도 저장되며, 그 레이어를 다른 도구에 넣으면 함께 적용됩니다.</translation>
        </message>
        <message>
            <source>EPANET file</source>
            <translation>EPANET 파일</translation>
        </message>
        <message>
            <source>The .inp file to read.</source>
            <translation>읽을 .inp 파일입니다.</translation>
        </message>
        <message>
            <source>CRS</source>
            <translation>좌표계</translation>
        </message>
        <message>
            <source>The CRS of its coordinates. With none, they are schematic.</source>
            <translation>좌표의 좌표계입니다. 없으면 모식도 좌표로 봅니다.</translation>
        </message>
        <message>
            <source>Export an EPANET file</source>
            <translation>EPANET 파일 내보내기</translation>
        </message>
        <message>
            <source>Writes the network as an EPANET .inp: in the units of UNIT_SYSTEM, or by default those it came in.

Customers become junctions, and closed isolation valves become closed throttle valves. A limited reservoir becomes a tank with a fixed inflow.</source>
            <translation>관망을 EPANET .inp로 저장하며, 단위는 UNIT_SYSTEM을 따르고 기본값은 원래의 단위입니다.

수용가는 절점이 되고 닫힌 제수밸브는 닫힌 교축밸브가 됩니다. 유한수원은 유입량이 일정한 배수지가 됩니다.</translation>
        </message>
        <message>
            <source>Write open isolation valves too</source>
            <translation>열린 제수밸브도 저장</translation>
        </message>
        <message>
            <source>Writes every isolation valve as a throttle valve (TCV) with no loss, and not only the closed ones.</source>
            <translation>닫힌 것뿐 아니라 모든 제수밸브를 손실 없는 교축밸브(TCV)로 저장합니다.</translation>
        </message>
        <message>
            <source>Pipes with demand along them are split to this length, and finer until EPANET gives the same heads.</source>
            <translation>도중에 수요가 있는 관로를 이 길이로 분할하고, EPANET의 수두가 같아질 때까지 더 잘게 나눕니다.</translation>
        </message>
        <message>
            <source>Name the .inp file to write.</source>
            <translation>저장할 .inp 파일을 지정하십시오.</translation>
        </message>
        <message>
            <source>Links</source>
            <translation>링크</translation>
        </message>
        <message>
            <source>Flow units</source>
            <translation>유량 단위</translation>
        </message>
        <message>
            <source>Largest difference of EPANET's heads</source>
            <translation>EPANET 수두와의 최대 차</translation>
        </message>
        <message>
            <source>Check the spacing of nodes</source>
            <translation>절점 간격 점검</translation>
        </message>
        <message>
            <source>Solves the network twice: with demand leaving along the pipes, and with it lumped at their ends as other programs do. Gives the difference at each node, the pipes that are too long for lumping, and the spacing that would do.

Mainbreak's own results do not depend on the spacing. Use this before you take a model to a program that lumps.</source>
            <translation>관망을 두 번 해석합니다. 한 번은 수요량이 관로를 따라 유출되게 하고(관로유출형), 한 번은 다른 프로그램처럼 양 끝 절점에 모읍니다(절점유출형). 절점별 차이, 절점유출형으로 보기에 너무 긴 관로, 적정 간격을 알려 줍니다.

Mainbreak의 결과는 간격에 좌우되지 않습니다. 절점유출형 프로그램으로 모형을 옮기기 전에 사용하십시오.</translation>
        </message>
        <message>
            <source>Tolerance</source>
            <translation>허용오차</translation>
        </message>
        <message>
            <source>The difference in head that will do.</source>
            <translation>허용하는 수두 차입니다.</translation>
        </message>
        <message>
            <source>Spread the junctions' demands along their pipes</source>
            <translation>절점수요량을 관로에 분포</translation>
        </message>
        <message>
            <source>Use it for a model whose demands are already lumped at its junctions.</source>
            <translation>수요량이 이미 절점에 집중된 모형에 사용하십시오.</translation>
        </message>
        <message>
            <source>demand or pressure.</source>
            <translation>demand 또는 pressure입니다.</translation>
        </message>
        <message>
            <source>Plot</source>
            <translation>그래프</translation>
        </message>
        <message>
            <source>The check</source>
            <translation>검사</translation>
        </message>
        <message>
            <source>Largest difference in head</source>
            <translation>최대 수두 차</translation>
        </message>
        <message>
            <source>Largest difference, in percent of the head lost</source>
            <translation>손실수두 대비 최대 차(%)</translation>
        </message>
        <message>
            <source>Pipes too long for the node method</source>
            <translation>절점유출형 해석에 너무 긴 관로</translation>
        </message>
        <message>
            <source>Spacing that would do</source>
            <translation>적정 간격</translation>
        </message>
        <message>
            <source>Derive a supply curve from buildings</source>
            <translation>건물 자료로 공급곡선 산정</translation>
        </message>
        <message>
            <source>Works out the share of the use that each pressure supplies, from the storeys, cisterns and roof tanks of the buildings: for the whole town, and for each district.

Give the table to the outage and analysis tools as their supply curve. A node or customer takes a district's curve by naming it in a field supply_curve.</source>
            <translation>건물의 층수, 저수조, 옥상 물탱크로부터 수압별로 공급 가능한 사용수량의 비율을 도시 전체와 구역별로 구합니다.

이 표를 단수 도구와 해석 도구의 공급곡선으로 지정하십시오. 절점이나 수용가의 supply_curve 필드에 구역 이름을 적으면 그 구역의 곡선을 씁니다.</translation>
        </message>
        <message>
            <source>Buildings</source>
            <translation>건물</translation>
        </message>
        <message>
            <source>A layer or table with the field storeys, and perhaps use, cistern, roof_tank, basement and district.</source>
            <translation>storeys 필드와 선택 사항인 use, cistern, roof_tank, basement, district 필드가 있는 레이어 또는 표입니다.</translation>
        </message>
        <message>
            <source>Districts</source>
            <translation>구역</translation>
        </message>
        <message>
            <source>Polygons, in place of a field district.</source>
            <translation>district 필드 대신 쓰는 폴리곤입니다.</translation>
        </message>
        <message>
            <source>As in buildings.storeys=FLOORS.</source>
            <translation>예: buildings.storeys=FLOORS.</translation>
        </message>
        <message>
            <source>As in buildings.storeys=2.</source>
            <translation>예: buildings.storeys=2.</translation>
        </message>
        <message>
            <source>As in buildings.cistern:O=true.</source>
            <translation>예: buildings.cistern:O=true.</translation>
        </message>
        <message>
            <source>Table of the curves</source>
            <translation>곡선 표</translation>
        </message>
        <message>
            <source>A .csv file, or a GeoPackage.</source>
            <translation>.csv 파일 또는 GeoPackage입니다.</translation>
        </message>
        <message>
            <source>The buildings</source>
            <translation>건물</translation>
        </message>
        <message>
            <source>Buildings counted</source>
            <translation>집계한 건물</translation>
        </message>
        <message>
            <source>Pressure that supplies them all</source>
            <translation>모든 건물에 공급되는 수압</translation>
        </message>
        <message>
            <source>Compare the solvers</source>
            <translation>해석 기법 비교</translation>
        </message>
        <message>
            <source>Solves the network at one moment by the gradient method, Hardy Cross, the simultaneous path method and the frontal method, and stops each at the same tolerance. Gives their iterations, time, memory, front width and largest difference in flow as a table, and plots how they converge.

A solver that fails has a row that says why. To map one solver's results, choose it in the analysis tool.</source>
            <translation>한 시각의 관망을 경사법, Hardy Cross법, 동시경로법, 프런탈법으로 풀고 같은 허용오차에서 멈춥니다. 반복 횟수, 시간, 메모리, 프런트 폭, 최대 유량 차이를 표로 제시하고 수렴 과정을 그립니다.

실패한 해법은 표에 그 이유가 나옵니다. 한 해법의 결과를 지도로 보려면 해석 도구에서 그 해법을 선택하십시오.</translation>
        </message>
        <message>
            <source>Tolerance (share of the flow)</source>
            <translation>허용오차(유량에 대한 비율)</translation>
        </message>
        <message>
            <source>A solver stops once an iteration changes the flows by no more than this share of their sum.</source>
            <translation>한 번의 반복에서 유량 변화가 유량 합의 이 비율 이하이면 멈춥니다.</translation>
        </message>
        <message>
            <source>pressure or demand. By default the network's own, else pressure.</source>
            <translation>pressure 또는 demand. 기본값은 관망 자체의 설정이며, 없으면 pressure입니다.</translation>
        </message>
        <message>
            <source>Tables</source>
            <translation>표</translation>
        </message>
        <message>
            <source>A .csv for the table of solvers, or a GeoPackage for their iterations too.</source>
            <translation>해석 기법 표를 담을 .csv, 또는 반복 과정까지 담을 GeoPackage입니다.</translation>
        </message>
        <message>
            <source>The comparison</source>
            <translation>비교</translation>
        </message>
        <message>
            <source>gradient: iterations</source>
            <translation>gradient: 반복 횟수</translation>
        </message>
        <message>
            <source>gradient: time (s)</source>
            <translation>gradient: 시간(s)</translation>
        </message>
        <message>
            <source>gradient: memory (MB)</source>
            <translation>gradient: 메모리(MB)</translation>
        </message>
        <message>
            <source>gradient: largest difference in flow</source>
            <translation>gradient: 최대 유량 차이</translation>
        </message>
        <message>
            <source>hardy_cross: iterations</source>
            <translation>hardy_cross: 반복 횟수</translation>
        </message>
        <message>
            <source>hardy_cross: time (s)</source>
            <translation>hardy_cross: 시간(s)</translation>
        </message>
        <message>
            <source>hardy_cross: memory (MB)</source>
            <translation>hardy_cross: 메모리(MB)</translation>
        </message>
        <message>
            <source>hardy_cross: largest difference in flow</source>
            <translation>hardy_cross: 최대 유량 차이</translation>
        </message>
        <message>
            <source>simultaneous_path: iterations</source>
            <translation>simultaneous_path: 반복 횟수</translation>
        </message>
        <message>
            <source>simultaneous_path: time (s)</source>
            <translation>simultaneous_path: 시간(s)</translation>
        </message>
        <message>
            <source>simultaneous_path: memory (MB)</source>
            <translation>simultaneous_path: 메모리(MB)</translation>
        </message>
        <message>
            <source>simultaneous_path: largest difference in flow</source>
            <translation>simultaneous_path: 최대 유량 차이</translation>
        </message>
        <message>
            <source>frontal: iterations</source>
            <translation>frontal: 반복 횟수</translation>
        </message>
        <message>
            <source>frontal: time (s)</source>
            <translation>frontal: 시간(s)</translation>
        </message>
        <message>
            <source>frontal: memory (MB)</source>
            <translation>frontal: 메모리(MB)</translation>
        </message>
        <message>
            <source>frontal: largest difference in flow</source>
            <translation>frontal: 최대 유량 차이</translation>
        </message>
        <message>
            <source>frontal: width of the front</source>
            <translation>frontal: 프런트 폭</translation>
        </message>
        <message>
            <source>frontal: unknowns</source>
            <translation>frontal: 미지수</translation>
        </message>
        <message>
            <source>Largest difference in flow of any solver</source>
            <translation>전체 기법 중 최대 유량 차이</translation>
        </message>
        <message>
            <source>Solvers with no result</source>
            <translation>결과가 없는 기법</translation>
        </message>
        <message>
            <source>Outage zones</source>
            <translation>단수 구역</translation>
        </message>
        <message>
            <source>Outage zones over time</source>
            <translation>시간별 단수 구역</translation>
        </message>
        <message>
            <source>Area to warn</source>
            <translation>주의 안내 구역</translation>
        </message>
        <message>
            <source>Valve segments</source>
            <translation>밸브 구간</translation>
        </message>
        <message>
            <source>Mains at risk</source>
            <translation>위험 관로</translation>
        </message>
        <message>
            <source>Shut-off segment</source>
            <translation>차단 구간</translation>
        </message>
        <message>
            <source>Mains that the plan affects</source>
            <translation>방안의 영향을 받는 관로</translation>
        </message>
        <message>
            <source>Overland bypass</source>
            <translation>지상 임시 배관</translation>
        </message>
        <message>
            <source>Actions of the plan</source>
            <translation>방안의 조작 지점</translation>
        </message>
        <message>
            <source>Pipes over time</source>
            <translation>시간별 관로</translation>
        </message>
        <message>
            <source>Nodes over time</source>
            <translation>시간별 절점</translation>
        </message>
        <message>
            <source>Customers over time</source>
            <translation>시간별 수용가</translation>
        </message>
        <message>
            <source>Storage</source>
            <translation>저류량</translation>
        </message>
        <message>
            <source>Problems</source>
            <translation>문제</translation>
        </message>
        <message>
            <source>Breaks</source>
            <translation>파손 지점</translation>
        </message>
        <message>
            <source>Steps</source>
            <translation>작업 순서</translation>
        </message>
        <message>
            <source>Valves over time</source>
            <translation>시간별 밸브</translation>
        </message>
        <message>
            <source>Events</source>
            <translation>이벤트</translation>
        </message>
        <message>
            <source>Energy of the pumps</source>
            <translation>펌프 전력량</translation>
        </message>
        <message>
            <source>Schedule of repairs</source>
            <translation>복구 일정</translation>
        </message>
        <message>
            <source>Ranking</source>
            <translation>순위</translation>
        </message>
        <message>
            <source>Outcomes</source>
            <translation>결과 요약</translation>
        </message>
        <message>
            <source>Options</source>
            <translation>복구 방안 목록</translation>
        </message>
        <message>
            <source>Jobs that clash</source>
            <translation>서로 간섭하는 공사</translation>
        </message>
        <message>
            <source>Starts compared</source>
            <translation>시작 시각 비교</translation>
        </message>
        <message>
            <source>Effects on the whole network</source>
            <translation>관망 전체에 미치는 영향</translation>
        </message>
        <message>
            <source>Error by spacing</source>
            <translation>간격별 오차</translation>
        </message>
        <message>
            <source>Solvers compared</source>
            <translation>해석 기법 비교표</translation>
        </message>
        <message>
            <source>Convergence of the solvers</source>
            <translation>해석 기법의 수렴</translation>
        </message>
        <message>
            <source>Totals over time</source>
            <translation>시간별 합계</translation>
        </message>
        <message>
            <source>Restoration of the supply</source>
            <translation>공급 회복</translation>
        </message>
        <message>
            <source>Effects at each node</source>
            <translation>절점별 영향</translation>
        </message>
        <message>
            <source>Supply curves</source>
            <translation>공급곡선</translation>
        </message>
        <message>
            <source>Mapping to the skeleton</source>
            <translation>간략화 관망과의 대응</translation>
        </message>
        <message>
            <source>Id</source>
            <translation>ID</translation>
        </message>
        <message>
            <source>Id in the model</source>
            <translation>모형 내 ID</translation>
        </message>
        <message>
            <source>Kind</source>
            <translation>종류</translation>
        </message>
        <message>
            <source>Kind in the model</source>
            <translation>모형 내 종류</translation>
        </message>
        <message>
            <source>Inserted node</source>
            <translation>삽입한 절점</translation>
        </message>
        <message>
            <source>Pipe</source>
            <translation>관로</translation>
        </message>
        <message>
            <source>Elevation</source>
            <translation>표고</translation>
        </message>
        <message>
            <source>Elevation in the model</source>
            <translation>모형 내 표고</translation>
        </message>
        <message>
            <source>Base demand</source>
            <translation>기본 수요량</translation>
        </message>
        <message>
            <source>Pattern</source>
            <translation>패턴</translation>
        </message>
        <message>
            <source>Demand categories</source>
            <translation>수요 구분</translation>
        </message>
        <message>
            <source>Emitter coefficient</source>
            <translation>이미터 계수</translation>
        </message>
        <message>
            <source>Initial quality</source>
            <translation>초기 수질</translation>
        </message>
        <message>
            <source>Minimum head</source>
            <translation>최소 수두</translation>
        </message>
        <message>
            <source>Required head</source>
            <translation>필요 수두</translation>
        </message>
        <message>
            <source>Pressure exponent</source>
            <translation>수압 지수</translation>
        </message>
        <message>
            <source>From node</source>
            <translation>시점 절점</translation>
        </message>
        <message>
            <source>To node</source>
            <translation>종점 절점</translation>
        </message>
        <message>
            <source>Length</source>
            <translation>연장</translation>
        </message>
        <message>
            <source>Diameter</source>
            <translation>관경</translation>
        </message>
        <message>
            <source>Roughness</source>
            <translation>조도계수</translation>
        </message>
        <message>
            <source>Minor loss coefficient</source>
            <translation>미소손실계수</translation>
        </message>
        <message>
            <source>Status</source>
            <translation>상태</translation>
        </message>
        <message>
            <source>Bulk reaction coefficient</source>
            <translation>수체 반응계수</translation>
        </message>
        <message>
            <source>Wall reaction coefficient</source>
            <translation>관벽 반응계수</translation>
        </message>
        <message>
            <source>Head</source>
            <translation>수두</translation>
        </message>
        <message>
            <source>Pressure</source>
            <translation>수압</translation>
        </message>
        <message>
            <source>Zone</source>
            <translation>등급</translation>
        </message>
        <message>
            <source>Pressure if intact</source>
            <translation>평상시 수압</translation>
        </message>
        <message>
            <source>Share supplied if intact</source>
            <translation>평상시 공급률</translation>
        </message>
        <message>
            <source>Zone if intact</source>
            <translation>평상시 등급</translation>
        </message>
        <message>
            <source>Caused by the break</source>
            <translation>파손이 원인</translation>
        </message>
        <message>
            <source>Pressure, demand-driven</source>
            <translation>수압, 수요 기반</translation>
        </message>
        <message>
            <source>Zone, demand-driven</source>
            <translation>등급, 수요 기반</translation>
        </message>
        <message>
            <source>Leakage</source>
            <translation>누수량</translation>
        </message>
        <message>
            <source>Flow from the source</source>
            <translation>수원 유출량</translation>
        </message>
        <message>
            <source>Highest storey with water</source>
            <translation>급수 가능한 최고 층</translation>
        </message>
        <message>
            <source>Flow</source>
            <translation>유량</translation>
        </message>
        <message>
            <source>Velocity</source>
            <translation>유속</translation>
        </message>
        <message>
            <source>Head loss</source>
            <translation>손실수두</translation>
        </message>
        <message>
            <source>Share that is dry</source>
            <translation>단수 구간 비율</translation>
        </message>
        <message>
            <source>Must be shut</source>
            <translation>차단 필수</translation>
        </message>
        <message>
            <source>Optional</source>
            <translation>선택 사항</translation>
        </message>
        <message>
            <source>Action</source>
            <translation>조치</translation>
        </message>
        <message>
            <source>Doubt</source>
            <translation>불확실 여부</translation>
        </message>
        <message>
            <source>Backup valves</source>
            <translation>대체 밸브</translation>
        </message>
        <message>
            <source>No.</source>
            <translation>번호</translation>
        </message>
        <message>
            <source>Size</source>
            <translation>구경</translation>
        </message>
        <message>
            <source>Turns</source>
            <translation>회전수</translation>
        </message>
        <message>
            <source>Direction</source>
            <translation>회전 방향</translation>
        </message>
        <message>
            <source>Address</source>
            <translation>주소</translation>
        </message>
        <message>
            <source>By the streets</source>
            <translation>도로 기준 위치</translation>
        </message>
        <message>
            <source>Phase</source>
            <translation>구분</translation>
        </message>
        <message>
            <source>On the boundary</source>
            <translation>경계 밸브 여부</translation>
        </message>
        <message>
            <source>Volume</source>
            <translation>수량</translation>
        </message>
        <message>
            <source>Steps here</source>
            <translation>이 위치의 작업 번호</translation>
        </message>
        <message>
            <source>In the affected area</source>
            <translation>피해 지역 내 위치</translation>
        </message>
        <message>
            <source>From the break</source>
            <translation>파손 지점에서의 거리</translation>
        </message>
        <message>
            <source>Can be turned</source>
            <translation>조작 가능 여부</translation>
        </message>
        <message>
            <source>Risk</source>
            <translation>위험</translation>
        </message>
        <message>
            <source>Risk of backflow</source>
            <translation>역류 위험</translation>
        </message>
        <message>
            <source>Boil-water list</source>
            <translation>끓여 마시기 안내 대상</translation>
        </message>
        <message>
            <source>Time without water</source>
            <translation>단수 시간</translation>
        </message>
        <message>
            <source>Position known</source>
            <translation>위치 확인 여부</translation>
        </message>
        <message>
            <source>Demand not met</source>
            <translation>미공급 수요량</translation>
        </message>
        <message>
            <source>People</source>
            <translation>인구</translation>
        </message>
        <message>
            <source>Service</source>
            <translation>급수 상태</translation>
        </message>
        <message>
            <source>Usable</source>
            <translation>사용 가능</translation>
        </message>
        <message>
            <source>Nearest working hydrant</source>
            <translation>가장 가까운 정상 소화전</translation>
        </message>
        <message>
            <source>Distance to it</source>
            <translation>소화전까지 거리</translation>
        </message>
        <message>
            <source>Priority customers</source>
            <translation>중요 수용가</translation>
        </message>
        <message>
            <source>Water</source>
            <translation>급수량</translation>
        </message>
        <message>
            <source>Loads a day</source>
            <translation>하루 운반 횟수</translation>
        </message>
        <message>
            <source>Longest walk</source>
            <translation>최대 도보 거리</translation>
        </message>
        <message>
            <source>Severity</source>
            <translation>심각도</translation>
        </message>
        <message>
            <source>Layer</source>
            <translation>레이어</translation>
        </message>
        <message>
            <source>Feature</source>
            <translation>객체</translation>
        </message>
        <message>
            <source>Problem</source>
            <translation>문제</translation>
        </message>
        <message>
            <source>Cure</source>
            <translation>해결 방법</translation>
        </message>
        <message>
            <source>Fix</source>
            <translation>보정안</translation>
        </message>
        <message>
            <source>Pipe cut off</source>
            <translation>수원과 끊긴 관로 연장</translation>
        </message>
        <message>
            <source>Time from the start</source>
            <translation>시작 후 경과 시간</translation>
        </message>
        <message>
            <source>Date and time</source>
            <translation>일시</translation>
        </message>
        <message>
            <source>Until</source>
            <translation>종료 일시</translation>
        </message>
        <message>
            <source>Shown until</source>
            <translation>표시 종료 시각</translation>
        </message>
        <message>
            <source>Level</source>
            <translation>수위</translation>
        </message>
        <message>
            <source>Level if intact</source>
            <translation>평상시 수위</translation>
        </message>
        <message>
            <source>Empty</source>
            <translation>고갈</translation>
        </message>
        <message>
            <source>State</source>
            <translation>상태</translation>
        </message>
        <message>
            <source>Short from (h)</source>
            <translation>부족 시작(시간)</translation>
        </message>
        <message>
            <source>Hours short</source>
            <translation>부족 시간</translation>
        </message>
        <message>
            <source>Hours without water</source>
            <translation>단수 시간</translation>
        </message>
        <message>
            <source>Worst zone</source>
            <translation>최악 등급</translation>
        </message>
        <message>
            <source>Hours without water if intact</source>
            <translation>평상시 단수 시간</translation>
        </message>
        <message>
            <source>Volume not supplied if intact</source>
            <translation>평상시 미공급 수량</translation>
        </message>
        <message>
            <source>Off from</source>
            <translation>단수·감압 시작</translation>
        </message>
        <message>
            <source>Back by</source>
            <translation>급수 재개</translation>
        </message>
        <message>
            <source>Flow from the burst</source>
            <translation>파손부 누수 유량</translation>
        </message>
        <message>
            <source>Flow from reservoirs</source>
            <translation>수원 공급 유량</translation>
        </message>
        <message>
            <source>Inflow</source>
            <translation>유입량</translation>
        </message>
        <message>
            <source>Overflow</source>
            <translation>월류 유량</translation>
        </message>
        <message>
            <source>Volume stored</source>
            <translation>저류량</translation>
        </message>
        <message>
            <source>Supplied if intact</source>
            <translation>평상시 공급량</translation>
        </message>
        <message>
            <source>Event</source>
            <translation>이벤트</translation>
        </message>
        <message>
            <source>Level at the start</source>
            <translation>초기 수위</translation>
        </message>
        <message>
            <source>Lowest level</source>
            <translation>최저 수위</translation>
        </message>
        <message>
            <source>Level at the end</source>
            <translation>최종 수위</translation>
        </message>
        <message>
            <source>Empty at, from the start</source>
            <translation>고갈 시각(시작 후)</translation>
        </message>
        <message>
            <source>Empty at, from the start, if intact</source>
            <translation>평상시 고갈 시점(시작 후)</translation>
        </message>
        <message>
            <source>Full at, from the start</source>
            <translation>만수 시점(시작 후)</translation>
        </message>
        <message>
            <source>Hours empty</source>
            <translation>고갈 지속 시간</translation>
        </message>
        <message>
            <source>Hours running</source>
            <translation>가동 시간</translation>
        </message>
        <message>
            <source>Efficiency (%)</source>
            <translation>효율(%)</translation>
        </message>
        <message>
            <source>Energy (kWh)</source>
            <translation>전력량(kWh)</translation>
        </message>
        <message>
            <source>Peak power</source>
            <translation>최대 동력</translation>
        </message>
        <message>
            <source>Rank</source>
            <translation>순위</translation>
        </message>
        <message>
            <source>Verdict</source>
            <translation>판정</translation>
        </message>
        <message>
            <source>Plan</source>
            <translation>방안</translation>
        </message>
        <message>
            <source>No longer optional</source>
            <translation>이제 반드시 잠글 밸브</translation>
        </message>
        <message>
            <source>Priority customers restored</source>
            <translation>복구되는 중요 수용가</translation>
        </message>
        <message>
            <source>Customers restored</source>
            <translation>복구되는 수용가</translation>
        </message>
        <message>
            <source>People restored</source>
            <translation>복구되는 인구</translation>
        </message>
        <message>
            <source>Junctions restored</source>
            <translation>복구되는 절점</translation>
        </message>
        <message>
            <source>Supply restored</source>
            <translation>복구되는 공급량</translation>
        </message>
        <message>
            <source>Customers worse off</source>
            <translation>악화되는 수용가</translation>
        </message>
        <message>
            <source>People worse off</source>
            <translation>악화되는 인구</translation>
        </message>
        <message>
            <source>Junctions worse off</source>
            <translation>악화되는 절점</translation>
        </message>
        <message>
            <source>Highest pressure</source>
            <translation>최고 수압</translation>
        </message>
        <message>
            <source>Risks</source>
            <translation>위험</translation>
        </message>
        <message>
            <source>Why it is refused</source>
            <translation>제외 사유</translation>
        </message>
        <message>
            <source>New setting</source>
            <translation>새 설정값</translation>
        </message>
        <message>
            <source>Effect of the plan</source>
            <translation>방안의 효과</translation>
        </message>
        <message>
            <source>From the main</source>
            <translation>시작 관로</translation>
        </message>
        <message>
            <source>To the main</source>
            <translation>도착 관로</translation>
        </message>
        <message>
            <source>Another zone</source>
            <translation>다른 급수구역</translation>
        </message>
        <message>
            <source>Pressure at its end, with no flow</source>
            <translation>흐름이 없을 때 끝단 수압</translation>
        </message>
        <message>
            <source>Crew</source>
            <translation>작업반</translation>
        </message>
        <message>
            <source>Shut by</source>
            <translation>차단 완료 시각</translation>
        </message>
        <message>
            <source>Start</source>
            <translation>시작</translation>
        </message>
        <message>
            <source>Finish</source>
            <translation>종료</translation>
        </message>
        <message>
            <source>Repair time (h)</source>
            <translation>복구 소요 시간 (h)</translation>
        </message>
        <message>
            <source>Valves to open afterwards</source>
            <translation>복구 후 열 밸브</translation>
        </message>
        <message>
            <source>Customers back</source>
            <translation>급수 재개 수용가</translation>
        </message>
        <message>
            <source>Junctions back</source>
            <translation>급수 재개 절점</translation>
        </message>
        <message>
            <source>Starts after</source>
            <translation>시작까지 경과 시간</translation>
        </message>
        <message>
            <source>Ends after</source>
            <translation>종료까지 경과 시간</translation>
        </message>
        <message>
            <source>Repairs done</source>
            <translation>완료된 복구</translation>
        </message>
        <message>
            <source>Supply lost</source>
            <translation>공급 감소량</translation>
        </message>
        <message>
            <source>Demand isolated</source>
            <translation>차단 구간의 수요량</translation>
        </message>
        <message>
            <source>Demand cut off</source>
            <translation>공급 단절 수요량</translation>
        </message>
        <message>
            <source>Supply lost to low pressure</source>
            <translation>수압저하로 인한 공급 감소량</translation>
        </message>
        <message>
            <source>Share not supplied (%)</source>
            <translation>미공급 비율(%)</translation>
        </message>
        <message>
            <source>Junctions affected</source>
            <translation>피해 절점</translation>
        </message>
        <message>
            <source>Customers affected</source>
            <translation>피해 수용가</translation>
        </message>
        <message>
            <source>People affected</source>
            <translation>피해 인구</translation>
        </message>
        <message>
            <source>Priority customers affected</source>
            <translation>피해 중요 수용가</translation>
        </message>
        <message>
            <source>Storage lasts (h)</source>
            <translation>저수량 지속 시간 (h)</translation>
        </message>
        <message>
            <source>Most supply lost at (h)</source>
            <translation>공급 감소가 가장 큰 시점(시간)</translation>
        </message>
        <message>
            <source>First tank empty at, from the start</source>
            <translation>첫 배수지 고갈 시점(시작 후)</translation>
        </message>
        <message>
            <source>Break point of its segment</source>
            <translation>해당 구간의 파손 지점</translation>
        </message>
        <message>
            <source>Breaks that leave it short</source>
            <translation>부족을 일으키는 파손</translation>
        </message>
        <message>
            <source>Worst break</source>
            <translation>최악의 파손</translation>
        </message>
        <message>
            <source>Added loss if it sticks</source>
            <translation>잠기지 않을 때의 추가 손실</translation>
        </message>
        <message>
            <source>Scenario</source>
            <translation>시나리오</translation>
        </message>
        <message>
            <source>Demand factor</source>
            <translation>수요량 배율</translation>
        </message>
        <message>
            <source>Junctions with low pressure</source>
            <translation>저수압 절점</translation>
        </message>
        <message>
            <source>Customers with low pressure</source>
            <translation>저수압 수용가</translation>
        </message>
        <message>
            <source>People with low pressure</source>
            <translation>수압저하 인구</translation>
        </message>
        <message>
            <source>Junctions that lose their water</source>
            <translation>단수되는 절점</translation>
        </message>
        <message>
            <source>Customers that lose their water</source>
            <translation>단수되는 수용가</translation>
        </message>
        <message>
            <source>People that lose their water</source>
            <translation>단수되는 인구</translation>
        </message>
        <message>
            <source>Notes</source>
            <translation>비고</translation>
        </message>
        <message>
            <source>Start (hour of the day)</source>
            <translation>시작 시각(시)</translation>
        </message>
        <message>
            <source>Starts at</source>
            <translation>시작 시각</translation>
        </message>
        <message>
            <source>Volume lost</source>
            <translation>손실 수량</translation>
        </message>
        <message>
            <source>Volume lost by priority customers</source>
            <translation>중요 수용가의 손실 수량</translation>
        </message>
        <message>
            <source>Job</source>
            <translation>공사</translation>
        </message>
        <message>
            <source>Other job</source>
            <translation>다른 공사</translation>
        </message>
        <message>
            <source>Priority customers harmed</source>
            <translation>피해를 입는 중요 수용가</translation>
        </message>
        <message>
            <source>Customers harmed</source>
            <translation>피해를 입는 수용가</translation>
        </message>
        <message>
            <source>Junctions harmed</source>
            <translation>피해를 입는 절점</translation>
        </message>
        <message>
            <source>Pipes harmed</source>
            <translation>피해를 입는 관로</translation>
        </message>
        <message>
            <source>Further volume lost</source>
            <translation>추가 손실 수량</translation>
        </message>
        <message>
            <source>Quality</source>
            <translation>수질</translation>
        </message>
        <message>
            <source>Lowest quality</source>
            <translation>수질 최솟값</translation>
        </message>
        <message>
            <source>Highest quality</source>
            <translation>수질 최댓값</translation>
        </message>
        <message>
            <source>Mean quality</source>
            <translation>수질 평균</translation>
        </message>
        <message>
            <source>Lowest quality if intact</source>
            <translation>평상시 수질 최솟값</translation>
        </message>
        <message>
            <source>Highest quality if intact</source>
            <translation>평상시 수질 최댓값</translation>
        </message>
        <message>
            <source>Hours outside the limits</source>
            <translation>기준 이탈 시간</translation>
        </message>
        <message>
            <source>Outside the limits from (h)</source>
            <translation>기준 이탈 시작(시간)</translation>
        </message>
        <message>
            <source>Hours outside the limits if intact</source>
            <translation>평상시 기준 이탈 시간</translation>
        </message>
        <message>
            <source>Reaction rate</source>
            <translation>반응 속도</translation>
        </message>
        <message>
            <source>To be warned</source>
            <translation>주의 안내 대상</translation>
        </message>
        <message>
            <source>Reached at (h)</source>
            <translation>도달 시각(시간)</translation>
        </message>
        <message>
            <source>Clear at (h)</source>
            <translation>해소 시각(시간)</translation>
        </message>
        <message>
            <source>Water from the break (%)</source>
            <translation>파손부에서 온 물(%)</translation>
        </message>
        <message>
            <source>May be discoloured</source>
            <translation>탁수 우려</translation>
        </message>
        <message>
            <source>Flow reverses</source>
            <translation>유향 역전</translation>
        </message>
        <message>
            <source>Peak velocity</source>
            <translation>최대 유속</translation>
        </message>
        <message>
            <source>Peak velocity if intact</source>
            <translation>평상시 최대 유속</translation>
        </message>
        <message>
            <source>Reached</source>
            <translation>도달 시점</translation>
        </message>
        <message>
            <source>Stage</source>
            <translation>단계</translation>
        </message>
        <message>
            <source>Largest swing of the pressure</source>
            <translation>수압의 최대 변동</translation>
        </message>
        <message>
            <source>Factor that moves the pressure most</source>
            <translation>수압에 영향이 가장 큰 인자</translation>
        </message>
        <message>
            <source>Largest swing of the share supplied</source>
            <translation>공급률의 최대 변동</translation>
        </message>
        <message>
            <source>Largest swing of the quality</source>
            <translation>수질의 최대 변동</translation>
        </message>
        <message>
            <source>Factor that moves the quality most</source>
            <translation>수질에 영향이 가장 큰 인자</translation>
        </message>
        <message>
            <source>Pressure, 5th percentile</source>
            <translation>수압, 5백분위수</translation>
        </message>
        <message>
            <source>Pressure, 95th percentile</source>
            <translation>수압, 95백분위수</translation>
        </message>
        <message>
            <source>Lowest sampled pressure</source>
            <translation>표본 중 최저 수압</translation>
        </message>
        <message>
            <source>Highest sampled pressure</source>
            <translation>표본 중 최고 수압</translation>
        </message>
        <message>
            <source>Quality, 5th percentile</source>
            <translation>수질, 5백분위수</translation>
        </message>
        <message>
            <source>Quality, 95th percentile</source>
            <translation>수질, 95백분위수</translation>
        </message>
        <message>
            <source>Chance of normal supply</source>
            <translation>정상 공급 확률</translation>
        </message>
        <message>
            <source>Chance of reduced supply</source>
            <translation>수압저하 확률</translation>
        </message>
        <message>
            <source>Chance of a severe shortage</source>
            <translation>심한 수압저하 확률</translation>
        </message>
        <message>
            <source>Chance of no water</source>
            <translation>단수 확률</translation>
        </message>
        <message>
            <source>Chance of being cut off</source>
            <translation>공급 단절 확률</translation>
        </message>
        <message>
            <source>Chance of being isolated</source>
            <translation>차단 구간에 속할 확률</translation>
        </message>
        <message>
            <source>Chance that the zone is right</source>
            <translation>등급이 맞을 확률</translation>
        </message>
        <message>
            <source>Factor</source>
            <translation>인자</translation>
        </message>
        <message>
            <source>Group</source>
            <translation>그룹</translation>
        </message>
        <message>
            <source>Varied by</source>
            <translation>변동 폭</translation>
        </message>
        <message>
            <source>Share supplied, factor low</source>
            <translation>공급률, 인자 하한</translation>
        </message>
        <message>
            <source>Share supplied, factor high</source>
            <translation>공급률, 인자 상한</translation>
        </message>
        <message>
            <source>Mean pressure, factor low</source>
            <translation>평균 수압, 인자 하한</translation>
        </message>
        <message>
            <source>Mean pressure, factor high</source>
            <translation>평균 수압, 인자 상한</translation>
        </message>
        <message>
            <source>Lowest pressure, factor low</source>
            <translation>최저 수압, 인자 하한</translation>
        </message>
        <message>
            <source>Lowest pressure, factor high</source>
            <translation>최저 수압, 인자 상한</translation>
        </message>
        <message>
            <source>Mean quality, factor low</source>
            <translation>평균 수질, 인자 하한</translation>
        </message>
        <message>
            <source>Mean quality, factor high</source>
            <translation>평균 수질, 인자 상한</translation>
        </message>
        <message>
            <source>Pressure, factor low</source>
            <translation>수압, 인자 하한</translation>
        </message>
        <message>
            <source>Pressure, factor high</source>
            <translation>수압, 인자 상한</translation>
        </message>
        <message>
            <source>Quality, factor low</source>
            <translation>수질, 인자 하한</translation>
        </message>
        <message>
            <source>Quality, factor high</source>
            <translation>수질, 인자 상한</translation>
        </message>
        <message>
            <source>Diameter now</source>
            <translation>현재 관경</translation>
        </message>
        <message>
            <source>Diameter from the linear program</source>
            <translation>선형계획법의 관경</translation>
        </message>
        <message>
            <source>Change</source>
            <translation>변경 내용</translation>
        </message>
        <message>
            <source>Layer in the skeleton</source>
            <translation>간략화 관망의 레이어</translation>
        </message>
        <message>
            <source>Id in the skeleton</source>
            <translation>간략화 관망의 ID</translation>
        </message>
        <message>
            <source>Distance along the pipe</source>
            <translation>관로상 거리</translation>
        </message>
        <message>
            <source>Head by the node method</source>
            <translation>절점유출형 해석의 수두</translation>
        </message>
        <message>
            <source>Difference in head</source>
            <translation>수두 차</translation>
        </message>
        <message>
            <source>Difference (%)</source>
            <translation>차이(%)</translation>
        </message>
        <message>
            <source>Too long for the node method</source>
            <translation>절점유출형 해석에 너무 긺</translation>
        </message>
        <message>
            <source>Spacing of nodes</source>
            <translation>절점 간격</translation>
        </message>
        <message>
            <source>Curve</source>
            <translation>곡선</translation>
        </message>
        <message>
            <source>Time taken (s)</source>
            <translation>소요 시간(초)</translation>
        </message>
        <message>
            <source>Memory (MB)</source>
            <translation>메모리(MB)</translation>
        </message>
        <message>
            <source>Unknowns</source>
            <translation>미지수</translation>
        </message>
        <message>
            <source>Loops</source>
            <translation>폐회로</translation>
        </message>
        <message>
            <source>Width of the front</source>
            <translation>프런트 폭</translation>
        </message>
        <message>
            <source>Largest difference in flow</source>
            <translation>최대 유량 차이</translation>
        </message>
        <message>
            <source>Pipe that differs most</source>
            <translation>차이가 가장 큰 관로</translation>
        </message>
        <message>
            <source>Iteration</source>
            <translation>반복</translation>
        </message>
        <message>
            <source>Change of flow</source>
            <translation>유량 변화</translation>
        </message>
        <message>
            <source>Priority</source>
            <translation>중요</translation>
        </message>
        <message>
            <source>Notice</source>
            <translation>안내 내용</translation>
        </message>
        <message>
            <source>Date</source>
            <translation>날짜</translation>
        </message>
        <message>
            <source>Reached at</source>
            <translation>도달 시각</translation>
        </message>
        <message>
            <source>Clear by</source>
            <translation>해소 시각</translation>
        </message>
        <message>
            <source>x</source>
            <translation>x</translation>
        </message>
        <message>
            <source>y</source>
            <translation>y</translation>
        </message>
        <message>
            <source>Longitude</source>
            <translation>경도</translation>
        </message>
        <message>
            <source>Latitude</source>
            <translation>위도</translation>
        </message>
        <message>
            <source>Valve</source>
            <translation>밸브</translation>
        </message>
        <message>
            <source>If it fails, shut</source>
            <translation>듣지 않으면 잠글 밸브</translation>
        </message>
        <message>
            <source>Backup for</source>
            <translation>대체 대상 밸브</translation>
        </message>
        <message>
            <source>Done</source>
            <translation>완료</translation>
        </message>
        <message>
            <source>Empty at</source>
            <translation>비는 시각</translation>
        </message>
        <message>
            <source>Empty at, if intact</source>
            <translation>평상시 고갈 시각</translation>
        </message>
        <message>
            <source>pipes</source>
            <translation>관로</translation>
        </message>
        <message>
            <source>nodes</source>
            <translation>절점</translation>
        </message>
        <message>
            <source>valves</source>
            <translation>밸브</translation>
        </message>
        <message>
            <source>customers</source>
            <translation>수용가</translation>
        </message>
        <message>
            <source>sources</source>
            <translation>수원</translation>
        </message>
        <message>
            <source>tanks</source>
            <translation>배수지</translation>
        </message>
        <message>
            <source>pumps</source>
            <translation>펌프</translation>
        </message>
        <message>
            <source>control_valves</source>
            <translation>제어밸브(control_valves)</translation>
        </message>
        <message>
            <source>id</source>
            <translation>ID</translation>
        </message>
        <message>
            <source>kind</source>
            <translation>종류</translation>
        </message>
        <message>
            <source>status</source>
            <translation>상태</translation>
        </message>
        <message>
            <source>position</source>
            <translation>개폐 상태</translation>
        </message>
        <message>
            <source>condition</source>
            <translation>조건</translation>
        </message>
        <message>
            <source>in_service</source>
            <translation>사용 여부(in_service)</translation>
        </message>
        <message>
            <source>abandoned</source>
            <translation>폐관 여부</translation>
        </message>
        <message>
            <source>closed</source>
            <translation>닫힘</translation>
        </message>
        <message>
            <source>open</source>
            <translation>열림</translation>
        </message>
        <message>
            <source>operable</source>
            <translation>조작 가능 여부</translation>
        </message>
        <message>
            <source>broken</source>
            <translation>고장 여부</translation>
        </message>
        <message>
            <source>check_valve</source>
            <translation>체크밸브 여부(check_valve)</translation>
        </message>
        <message>
            <source>trunk</source>
            <translation>간선 여부</translation>
        </message>
        <message>
            <source>use</source>
            <translation>용도</translation>
        </message>
        <message>
            <source>protect</source>
            <translation>보존 여부</translation>
        </message>
        <message>
            <source>from_node</source>
            <translation>시점 절점(from_node)</translation>
        </message>
        <message>
            <source>to_node</source>
            <translation>종점 절점(to_node)</translation>
        </message>
        <message>
            <source>diameter</source>
            <translation>지름</translation>
        </message>
        <message>
            <source>length</source>
            <translation>연장</translation>
        </message>
        <message>
            <source>roughness</source>
            <translation>조도계수</translation>
        </message>
        <message>
            <source>material</source>
            <translation>관종</translation>
        </message>
        <message>
            <source>year</source>
            <translation>매설 연도</translation>
        </message>
        <message>
            <source>age</source>
            <translation>경과 연수</translation>
        </message>
        <message>
            <source>minor_loss</source>
            <translation>미소손실계수(minor_loss)</translation>
        </message>
        <message>
            <source>break_rate</source>
            <translation>파손율(break_rate)</translation>
        </message>
        <message>
            <source>leak_area</source>
            <translation>누수 면적(leak_area)</translation>
        </message>
        <message>
            <source>leak_expansion</source>
            <translation>누수 면적 증가율(leak_expansion)</translation>
        </message>
        <message>
            <source>elevation</source>
            <translation>표고</translation>
        </message>
        <message>
            <source>head</source>
            <translation>수두</translation>
        </message>
        <message>
            <source>level</source>
            <translation>수위</translation>
        </message>
        <message>
            <source>min_level</source>
            <translation>최저 수위(min_level)</translation>
        </message>
        <message>
            <source>max_level</source>
            <translation>최고 수위(max_level)</translation>
        </message>
        <message>
            <source>top</source>
            <translation>고수위 표고</translation>
        </message>
        <message>
            <source>area</source>
            <translation>면적</translation>
        </message>
        <message>
            <source>capacity</source>
            <translation>용량</translation>
        </message>
        <message>
            <source>min_volume</source>
            <translation>최소 저수량(min_volume)</translation>
        </message>
        <message>
            <source>volume_curve</source>
            <translation>용량 곡선(volume_curve)</translation>
        </message>
        <message>
            <source>overflow</source>
            <translation>월류</translation>
        </message>
        <message>
            <source>inflow</source>
            <translation>유입량</translation>
        </message>
        <message>
            <source>emitter</source>
            <translation>이미터 계수</translation>
        </message>
        <message>
            <source>demand</source>
            <translation>수요량</translation>
        </message>
        <message>
            <source>pattern</source>
            <translation>패턴</translation>
        </message>
        <message>
            <source>population</source>
            <translation>인구</translation>
        </message>
        <message>
            <source>density</source>
            <translation>인구 밀도</translation>
        </message>
        <message>
            <source>households</source>
            <translation>세대수</translation>
        </message>
        <message>
            <source>served</source>
            <translation>보급률</translation>
        </message>
        <message>
            <source>storeys</source>
            <translation>층수</translation>
        </message>
        <message>
            <source>priority</source>
            <translation>우선순위</translation>
        </message>
        <message>
            <source>pipe</source>
            <translation>관로</translation>
        </message>
        <message>
            <source>power</source>
            <translation>동력</translation>
        </message>
        <message>
            <source>curve</source>
            <translation>곡선</translation>
        </message>
        <message>
            <source>flow</source>
            <translation>유량</translation>
        </message>
        <message>
            <source>lift</source>
            <translation>양정</translation>
        </message>
        <message>
            <source>setting</source>
            <translation>설정값</translation>
        </message>
        <message>
            <source>min_pressure</source>
            <translation>최소 수압(min_pressure)</translation>
        </message>
        <message>
            <source>required_pressure</source>
            <translation>필요 수압(required_pressure)</translation>
        </message>
        <message>
            <source>pressure_exponent</source>
            <translation>공급 곡선 지수(pressure_exponent)</translation>
        </message>
        <message>
            <source>initial_quality</source>
            <translation>초기 수질(initial_quality)</translation>
        </message>
        <message>
            <source>source_quality</source>
            <translation>수원 수질(source_quality)</translation>
        </message>
        <message>
            <source>mixed_share</source>
            <translation>혼합 비율(mixed_share)</translation>
        </message>
        <message>
            <source>bulk_coeff</source>
            <translation>수체 반응계수(bulk_coeff)</translation>
        </message>
        <message>
            <source>wall_coeff</source>
            <translation>관벽 반응계수(wall_coeff)</translation>
        </message>
        <message>
            <source>price</source>
            <translation>단가</translation>
        </message>
        <message>
            <source>pressure</source>
            <translation>수압</translation>
        </message>
        <message>
            <source>ratio</source>
            <translation>비율</translation>
        </message>
        <message>
            <source>description</source>
            <translation>설명</translation>
        </message>
        <message>
            <source>turns</source>
            <translation>회전수</translation>
        </message>
        <message>
            <source>direction</source>
            <translation>잠금 방향</translation>
        </message>
        <message>
            <source>address</source>
            <translation>주소</translation>
        </message>
        <message>
            <source>demand_factor</source>
            <translation>수요 배율(demand_factor)</translation>
        </message>
        <message>
            <source>service_loss</source>
            <translation>급수관 손실(service_loss)</translation>
        </message>
        <message>
            <source>max_age</source>
            <translation>최대 경과 연수(max_age)</translation>
        </message>
        <message>
            <source>mixing</source>
            <translation>혼합 방식</translation>
        </message>
        <message>
            <source>source_type</source>
            <translation>주입 방식(source_type)</translation>
        </message>
        <message>
            <source>along</source>
            <translation>관로상 거리</translation>
        </message>
        <message>
            <source>plastic</source>
            <translation>합성수지관</translation>
        </message>
        <message>
            <source>copper</source>
            <translation>동관</translation>
        </message>
        <message>
            <source>asbestos cement</source>
            <translation>석면시멘트관</translation>
        </message>
        <message>
            <source>ductile iron</source>
            <translation>덕타일주철관</translation>
        </message>
        <message>
            <source>concrete</source>
            <translation>콘크리트관</translation>
        </message>
        <message>
            <source>steel</source>
            <translation>강관</translation>
        </message>
        <message>
            <source>cast iron</source>
            <translation>주철관</translation>
        </message>
        <message>
            <source>galvanized</source>
            <translation>아연도금강관</translation>
        </message>
        <message>
            <source>active</source>
            <translation>조절 중</translation>
        </message>
        <message>
            <source>new</source>
            <translation>신설</translation>
        </message>
        <message>
            <source>same</source>
            <translation>유지</translation>
        </message>
        <message>
            <source>wider</source>
            <translation>확관</translation>
        </message>
        <message>
            <source>narrower</source>
            <translation>축관</translation>
        </message>
        <message>
            <source>kept</source>
            <translation>유지됨</translation>
        </message>
        <message>
            <source>merged</source>
            <translation>병합됨</translation>
        </message>
        <message>
            <source>removed</source>
            <translation>제거됨</translation>
        </message>
        <message>
            <source>unused</source>
            <translation>미사용</translation>
        </message>
        <message>
            <source>source_head</source>
            <translation>수원 수두(source_head)</translation>
        </message>
        <message>
            <source>tank_head</source>
            <translation>배수지 수두(tank_head)</translation>
        </message>
        <message>
            <source>the disk is full</source>
            <translation>디스크가 가득 참</translation>
        </message>
        <message>
            <source>it is read-only</source>
            <translation>읽기 전용임</translation>
        </message>
        <message>
            <source>permission is denied</source>
            <translation>권한이 없음</translation>
        </message>
        <message>
            <source>another program is using it</source>
            <translation>다른 프로그램이 사용 중임</translation>
        </message>
        <message>
            <source>there is no such file or folder</source>
            <translation>그런 파일이나 폴더가 없음</translation>
        </message>
        <message>
            <source>it is a folder</source>
            <translation>파일이 아닌 폴더임</translation>
        </message>
        <message>
            <source>a part of its path is no folder</source>
            <translation>경로의 일부가 폴더가 아님</translation>
        </message>
        <message>
            <source>its name is too long</source>
            <translation>이름이 너무 긺</translation>
        </message>
        <message>
            <source>its format is not recognised</source>
            <translation>형식을 알 수 없음</translation>
        </message>
        <message>
            <source>its contents are damaged</source>
            <translation>내용이 손상됨</translation>
        </message>
        <message>
            <source>its text is in another encoding</source>
            <translation>문자 인코딩이 다름</translation>
        </message>
        <message>
            <source>one of its cells is too long</source>
            <translation>너무 긴 셀이 있음</translation>
        </message>
        <message>
            <source>it cannot be opened</source>
            <translation>열 수 없음</translation>
        </message>
        <message>
            <source>the disk or the network failed</source>
            <translation>디스크 또는 네트워크 오류</translation>
        </message>
        <message>
            <source>it does not answer</source>
            <translation>응답이 없음</translation>
        </message>
        <message>
            <source>the system says, in English:</source>
            <translation>시스템 메시지(영문):</translation>
        </message>
        <message>
            <source>most pipes not fed</source>
            <translation>대부분의 관로에 급수 안 됨</translation>
        </message>
        <message>
            <source>demand counted twice</source>
            <translation>수요 중복 계산</translation>
        </message>
        <message>
            <source>fixes that no longer fit</source>
            <translation>더 이상 맞지 않는 보정</translation>
        </message>
        <message>
            <source>fixes applied</source>
            <translation>적용된 보정</translation>
        </message>
        <message>
            <source>notes on fields</source>
            <translation>필드 관련 알림</translation>
        </message>
        <message>
            <source>units in doubt</source>
            <translation>불확실한 단위</translation>
        </message>
        <message>
            <source>ids made</source>
            <translation>새로 만든 ID</translation>
        </message>
        <message>
            <source>odd geometries</source>
            <translation>이상한 도형</translation>
        </message>
        <message>
            <source>out of service</source>
            <translation>미사용 시설</translation>
        </message>
        <message>
            <source>valves that do not isolate</source>
            <translation>차단용이 아닌 밸브</translation>
        </message>
        <message>
            <source>missing values</source>
            <translation>빠진 값</translation>
        </message>
        <message>
            <source>guessed values</source>
            <translation>추정한 값</translation>
        </message>
        <message>
            <source>odd values</source>
            <translation>이상한 값</translation>
        </message>
        <message>
            <source>ends snapped</source>
            <translation>이어 붙인 끝점</translation>
        </message>
        <message>
            <source>tees</source>
            <translation>분기점</translation>
        </message>
        <message>
            <source>crossings</source>
            <translation>교차점</translation>
        </message>
        <message>
            <source>nodes made</source>
            <translation>새로 만든 절점</translation>
        </message>
        <message>
            <source>duplicates</source>
            <translation>중복</translation>
        </message>
        <message>
            <source>loops</source>
            <translation>고리 관로</translation>
        </message>
        <message>
            <source>doubtful joins</source>
            <translation>불확실한 접합</translation>
        </message>
        <message>
            <source>doubtful valves</source>
            <translation>불확실한 밸브</translation>
        </message>
        <message>
            <source>near misses</source>
            <translation>미접합부</translation>
        </message>
        <message>
            <source>islands</source>
            <translation>고립 관망</translation>
        </message>
        <message>
            <source>not placed</source>
            <translation>배치하지 못한 시설</translation>
        </message>
        <message>
            <source>directions</source>
            <translation>방향</translation>
        </message>
        <message>
            <source>odd diameters</source>
            <translation>이상한 관경</translation>
        </message>
        <message>
            <source>far customers</source>
            <translation>멀리 떨어진 수용가</translation>
        </message>
        <message>
            <source>customers on large mains</source>
            <translation>대구경 관로에 연결된 수용가</translation>
        </message>
        <message>
            <source>Esri's Local Government water model</source>
            <translation>Esri 지방정부 상수도 모델</translation>
        </message>
        <message>
            <source>Esri's Utility Network</source>
            <translation>Esri Utility Network</translation>
        </message>
        <message>
            <source>Giswater</source>
            <translation>Giswater</translation>
        </message>
        <message>
            <source>INSPIRE's water network</source>
            <translation>INSPIRE 상수도 관망</translation>
        </message>
        <message>
            <source>Korea's water facility layers</source>
            <translation>한국 상수도 시설물 레이어</translation>
        </message>
        <message>
            <source>PIP_IDN names a meter's service pipe and not its main, so it is not read</source>
            <translation>PIP_IDN은 배수관이 아니라 계량기의 급수관을 가리키므로 읽지 않습니다</translation>
        </message>
        <message>
            <source>OpenStreetMap</source>
            <translation>OpenStreetMap</translation>
        </message>
        <message>
            <source>QWAT</source>
            <translation>QWAT</translation>
        </message>
        <message>
            <source>a fictional pipe is there to join the network, so it is in service</source>
            <translation>가상 관로는 관망을 잇기 위한 것이므로 사용 중으로 봅니다</translation>
        </message>
        <message>
            <source>QWater</source>
            <translation>QWater</translation>
        </message>
        <message>
            <source>RAEPA</source>
            <translation>RAEPA</translation>
        </message>
    </context>
    <context>
        <name>Messages</name>
        <message>
            <source>Use the project's set-up</source>
            <translation>프로젝트의 설정 사용</translation>
        </message>
        <message>
            <source>Set up…</source>
            <translation>설정…</translation>
        </message>
        <message>
            <source>Set up the project once, or give the network under Advanced parameters.</source>
            <translation>프로젝트를 한 번 설정하거나, 고급 파라미터에서 관망을 지정하십시오.</translation>
        </message>
        <message>
            <source>These layers are guessed. Check them in the set-up.</source>
            <translation>추정한 레이어입니다. 설정 창에서 확인하십시오.</translation>
        </message>
        <message>
            <source>Run anyway</source>
            <translation>그대로 실행</translation>
        </message>
        <message>
            <source>{names} is not as in the project's set-up. It applies to the results, and also to the fields of your layers that state no unit.</source>
            <translation>{names} 값이 프로젝트의 설정과 다릅니다. 이 값은 결과뿐 아니라 단위가 명시되지 않은 레이어 필드에도 적용됩니다.</translation>
        </message>
        <message>
            <source>BREAK_LAYER: all {count:,} features of {layer} would break at once. To break only some, select them on the map and tick “Selected features only”.</source>
            <translation>BREAK_LAYER: {layer}의 객체 {count:,}개가 모두 동시에 파손됩니다. 일부만 파손시키려면 지도에서 선택한 뒤 “선택한 피처만”을 체크하십시오.</translation>
        </message>
        <message>
            <source>Some of your fields have the names of results, and would be renamed: {renames}.

With FIELD_PREFIX, the results get names such as {prefix}pressure, and your fields stay as they are.</source>
            <translation>결과와 이름이 같은 필드가 있어 이름이 바뀌게 됩니다: {renames}.

FIELD_PREFIX 사용 시 결과는 {prefix}pressure 같은 이름으로 기록되고 기존 필드는 그대로 남습니다.</translation>
        </message>
        <message>
            <source>Use the prefix {prefix}</source>
            <translation>접두어 {prefix} 사용</translation>
        </message>
        <message>
            <source>Rename my fields</source>
            <translation>내 필드 이름 바꾸기</translation>
        </message>
        <message>
            <source>The layer {name}</source>
            <translation>레이어 {name}</translation>
        </message>
        <message>
            <source>Cancelled. Nothing was written.</source>
            <translation>취소되었습니다. 아무것도 저장하지 않았습니다.</translation>
        </message>
        <message>
            <source>Further outputs</source>
            <translation>그 밖의 출력</translation>
        </message>
        <message>
            <source>Not set</source>
            <translation>지정 안 함</translation>
        </message>
        <message>
            <source>Default: {value}</source>
            <translation>기본값: {value}</translation>
        </message>
        <message>
            <source>Parameters in view</source>
            <translation>기본 파라미터</translation>
        </message>
        <message>
            <source>Advanced parameters</source>
            <translation>고급 파라미터</translation>
        </message>
        <message>
            <source>Output layers</source>
            <translation>출력 레이어</translation>
        </message>
        <message>
            <source>The manual, in English</source>
            <translation>설명서(영문)</translation>
        </message>
        <message>
            <source>QGIS cannot open the layer {layer} of {path}. Run the tool again.</source>
            <translation>QGIS가 {path}의 {layer} 레이어를 열 수 없습니다. 도구를 다시 실행하십시오.</translation>
        </message>
        <message>
            <source>Working…</source>
            <translation>계산 중…</translation>
        </message>
        <message>
            <source>Valve to open</source>
            <translation>열 밸브</translation>
        </message>
        <message>
            <source>Valve to close</source>
            <translation>닫을 밸브</translation>
        </message>
        <message>
            <source>Pump to start</source>
            <translation>가동할 펌프</translation>
        </message>
        <message>
            <source>Pump to stop</source>
            <translation>정지할 펌프</translation>
        </message>
        <message>
            <source>Setting to change</source>
            <translation>바꿀 설정값</translation>
        </message>
        <message>
            <source>Follow it for</source>
            <translation>경과 추적</translation>
        </message>
        <message>
            <source> h</source>
            <translation> 시간</translation>
        </message>
        <message>
            <source>Model's start</source>
            <translation>모델 시작 시각</translation>
        </message>
        <message>
            <source>Now</source>
            <translation>지금</translation>
        </message>
        <message>
            <source>Peak demand</source>
            <translation>첨두 수요 시각</translation>
        </message>
        <message>
            <source>The hour of the break. Choose one, or type it, as in 17:30.</source>
            <translation>파손 시각입니다. 목록에서 고르거나 17:30처럼 입력하십시오.</translation>
        </message>
        <message>
            <source>Not known</source>
            <translation>모름</translation>
        </message>
        <message>
            <source>How long the valves stay shut.</source>
            <translation>밸브를 잠가 두는 시간입니다.</translation>
        </message>
        <message>
            <source>Follows the tanks and the demand after the break, and plays them on the map.</source>
            <translation>파손 후의 배수지와 수요를 시간에 따라 계산하여 지도에서 재생합니다.</translation>
        </message>
        <message>
            <source>Broke at</source>
            <translation>파손 시각</translation>
        </message>
        <message>
            <source>Repair takes</source>
            <translation>복구 소요</translation>
        </message>
        <message>
            <source>What if ({count} in force)</source>
            <translation>가정 조건 ({count}건 적용 중)</translation>
        </message>
        <message>
            <source>Customer</source>
            <translation>수용가</translation>
        </message>
        <message>
            <source>{id} (priority)</source>
            <translation>{id} (중요)</translation>
        </message>
        <message>
            <source>Double-click a customer to go to it.</source>
            <translation>수용가를 두 번 클릭하면 그 위치로 이동합니다.</translation>
        </message>
        <message>
            <source>Select these in my layer ({count:,})</source>
            <translation>내 레이어에서 선택 ({count:,})</translation>
        </message>
        <message>
            <source>Mainbreak</source>
            <translation>Mainbreak</translation>
        </message>
        <message>
            <source>There is no main there.</source>
            <translation>그 위치에는 관로가 없습니다.</translation>
        </message>
        <message>
            <source>Click the other end of the profile.</source>
            <translation>종단면의 다른 쪽 끝을 클릭하십시오.</translation>
        </message>
        <message>
            <source>Click a valve that will not shut. Ctrl-click a main to add a break.</source>
            <translation>잠기지 않는 밸브를 클릭하십시오. 파손을 추가하려면 Ctrl을 누른 채 관로를 클릭하십시오.</translation>
        </message>
        <message>
            <source>The layers have changed.</source>
            <translation>레이어가 변경되었습니다.</translation>
        </message>
        <message>
            <source>A chosen layer is gone or cannot be opened: {names}. Choose again.</source>
            <translation>선택한 레이어가 없어졌거나 열 수 없습니다: {names}. 다시 선택하십시오.</translation>
        </message>
        <message>
            <source>Press Set up, and choose your layers.</source>
            <translation>설정을 누르고 레이어를 선택하십시오.</translation>
        </message>
        <message>
            <source>Following the break over time…</source>
            <translation>파손 후 경과를 계산하는 중…</translation>
        </message>
        <message>
            <source>The map shows the incident as it was kept on {time}.</source>
            <translation>지도는 {time}에 보관한 그대로의 사고를 보여 줍니다.</translation>
        </message>
        <message>
            <source>There is no map.</source>
            <translation>지도를 만들 수 없습니다.</translation>
        </message>
        <message>
            <source>The customers cannot be found by their ids in that table. Save it as a map layer.</source>
            <translation>그 표에서는 ID로 수용가를 찾을 수 없습니다. 지도 레이어로 저장하십시오.</translation>
        </message>
        <message>
            <source>Check the map, and try again.</source>
            <translation>지도를 확인한 뒤 다시 시도하십시오.</translation>
        </message>
        <message>
            <source>Nothing is saved.</source>
            <translation>아무것도 저장하지 않았습니다.</translation>
        </message>
        <message>
            <source>Example town</source>
            <translation>예제 마을</translation>
        </message>
        <message>
            <source>Korean example</source>
            <translation>한국 예제</translation>
        </message>
        <message>
            <source>Keep…</source>
            <translation>보관…</translation>
        </message>
        <message>
            <source>Names this incident, and saves it beside the project.</source>
            <translation>이 사고에 이름을 붙여 프로젝트 옆에 저장합니다.</translation>
        </message>
        <message>
            <source>New incident</source>
            <translation>새 사고</translation>
        </message>
        <message>
            <source>Keep the incident</source>
            <translation>사고 보관</translation>
        </message>
        <message>
            <source>Name</source>
            <translation>이름</translation>
        </message>
        <message>
            <source>Replace {names}?</source>
            <translation>{names} 파일을 덮어쓸까요?</translation>
        </message>
        <message>
            <source>Between the shut valves, so without water.</source>
            <translation>잠근 밸브 사이에 있어 단수됩니다.</translation>
        </message>
        <message>
            <source>Outside the shut valves, but with no open path left from a source.</source>
            <translation>잠근 밸브 바깥이지만 수원에서 오는 열린 경로가 남아 있지 않습니다.</translation>
        </message>
        <message>
            <source>The break does not make it noticeably worse.</source>
            <translation>파손으로 눈에 띄게 나빠지지는 않습니다.</translation>
        </message>
        <message>
            <source>Water reaches the break through it.</source>
            <translation>이 밸브를 거쳐 파손 지점으로 물이 흐릅니다.</translation>
        </message>
        <message>
            <source>It bounds the segment, but no source is behind it.</source>
            <translation>차단 구간의 경계에 있지만 그 너머에 수원이 없습니다.</translation>
        </message>
        <message>
            <source>It is closed already, and must stay so.</source>
            <translation>이미 닫혀 있으며 그대로 두어야 합니다.</translation>
        </message>
        <message>
            <source>It will not shut, so the segment is wider.</source>
            <translation>잠기지 않아 차단 구간이 넓어집니다.</translation>
        </message>
        <message>
            <source>A valve or pump that you have switched.</source>
            <translation>사용자가 조작한 밸브나 펌프입니다.</translation>
        </message>
        <message>
            <source>A broken green line is a possible overland bypass.</source>
            <translation>초록색 점선은 가능한 지상 임시 배관입니다.</translation>
        </message>
        <message>
            <source>The data may be wrong here, and other valves be needed.</source>
            <translation>이곳의 자료가 틀렸을 수 있으며, 그러면 다른 밸브를 잠가야 할 수 있습니다.</translation>
        </message>
        <message>
            <source>It is drawn only when you zoom in.</source>
            <translation>확대했을 때만 표시됩니다.</translation>
        </message>
        <message>
            <source>A main with no band is supplied as it should be. A dot is a customer, in the same colours.</source>
            <translation>띠가 없는 관로는 정상 급수 중입니다. 점은 수용가이며 색의 뜻은 같습니다.</translation>
        </message>
        <message>
            <source>Still fed, but at {limit:.3g} or less, so nothing comes from the tap.</source>
            <translation>수원과 연결되어 있지만 수압이 {limit:.3g} 이하여서 물이 나오지 않습니다.</translation>
        </message>
        <message>
            <source>Under {limit:.3g}, so the tap gives much less than it should.</source>
            <translation>수압이 {limit:.3g} 미만이어서 물이 크게 부족합니다.</translation>
        </message>
        <message>
            <source>Under the required pressure of {limit:.3g}.</source>
            <translation>필요 수압 {limit:.3g}에 못 미칩니다.</translation>
        </message>
        <message>
            <source>Break</source>
            <translation>파손 지점</translation>
        </message>
        <message>
            <source>Click the main that broke.</source>
            <translation>파손된 관로를 클릭하십시오.</translation>
        </message>
        <message>
            <source>Add a break</source>
            <translation>파손 추가</translation>
        </message>
        <message>
            <source>Click a further main that broke.</source>
            <translation>추가로 파손된 관로를 클릭하십시오.</translation>
        </message>
        <message>
            <source>Switch</source>
            <translation>조작</translation>
        </message>
        <message>
            <source>Click a valve to open or close it, or a pump to start or stop it.</source>
            <translation>열거나 닫을 밸브, 또는 가동하거나 정지할 펌프를 클릭하십시오.</translation>
        </message>
        <message>
            <source>Chart</source>
            <translation>그래프</translation>
        </message>
        <message>
            <source>Click a tank or a node for its chart over time.</source>
            <translation>시간별 그래프를 볼 배수지나 절점을 클릭하십시오.</translation>
        </message>
        <message>
            <source>Profile</source>
            <translation>종단면</translation>
        </message>
        <message>
            <source>Click two points on the mains for the pressure between them.</source>
            <translation>관로 위의 두 지점을 클릭하면 그 사이의 수압을 보여 줍니다.</translation>
        </message>
        <message>
            <source>Doubts</source>
            <translation>의심 사항</translation>
        </message>
        <message>
            <source>Doubt at this break</source>
            <translation>이 파손과 관련된 의심 사항</translation>
        </message>
        <message>
            <source>Doubt elsewhere</source>
            <translation>그 밖의 의심 사항</translation>
        </message>
        <message>
            <source>Main break</source>
            <translation>관로 파손</translation>
        </message>
        <message>
            <source>Press Suggest plans, to find what would restore the supply.</source>
            <translation>급수를 되살릴 방법을 찾으려면 방안 제안을 누르십시오.</translation>
        </message>
        <message>
            <source>No plan</source>
            <translation>방안 없음</translation>
        </message>
        <message>
            <source>Plans that were refused</source>
            <translation>제외된 방안</translation>
        </message>
        <message>
            <source>Main break, over time</source>
            <translation>관로 파손, 시간 경과</translation>
        </message>
        <message>
            <source>Stuck</source>
            <translation>작동 불가</translation>
        </message>
        <message>
            <source>Details</source>
            <translation>상세</translation>
        </message>
        <message>
            <source>Double-click a valve to go to it.</source>
            <translation>밸브를 두 번 클릭하면 그 위치로 이동합니다.</translation>
        </message>
        <message>
            <source>doubtful</source>
            <translation>불확실</translation>
        </message>
        <message>
            <source>Check this first</source>
            <translation>먼저 확인할 사항</translation>
        </message>
        <message>
            <source>About this break</source>
            <translation>이 파손에 관한 사항</translation>
        </message>
        <message>
            <source>About the network</source>
            <translation>관망에 관한 사항</translation>
        </message>
        <message>
            <source>Guesses and repairs in the data</source>
            <translation>자료에 대한 추정과 보정</translation>
        </message>
        <message>
            <source>With the plan: {plan}</source>
            <translation>적용한 방안: {plan}</translation>
        </message>
        <message>
            <source>Show</source>
            <translation>보기</translation>
        </message>
        <message>
            <source>Save the report</source>
            <translation>보고서 저장</translation>
        </message>
        <message>
            <source>The report is saved.</source>
            <translation>보고서를 저장했습니다.</translation>
        </message>
        <message>
            <source>Open</source>
            <translation>열기</translation>
        </message>
        <message>
            <source>The report is not saved.</source>
            <translation>보고서를 저장하지 못했습니다.</translation>
        </message>
        <message>
            <source>An incident is kept beside the project. Save the project first.</source>
            <translation>사고는 프로젝트 옆에 보관됩니다. 먼저 프로젝트를 저장하십시오.</translation>
        </message>
        <message>
            <source>The incident is kept.</source>
            <translation>사고를 보관했습니다.</translation>
        </message>
        <message>
            <source>Print to a PDF</source>
            <translation>PDF로 인쇄</translation>
        </message>
        <message>
            <source>Edit the layout</source>
            <translation>조판 편집</translation>
        </message>
        <message>
            <source>The PDF is saved.</source>
            <translation>PDF를 저장했습니다.</translation>
        </message>
        <message>
            <source>The incident is not kept.</source>
            <translation>사고를 보관하지 못했습니다.</translation>
        </message>
        <message>
            <source>The PDF is not saved.</source>
            <translation>PDF를 저장하지 못했습니다.</translation>
        </message>
        <message>
            <source>The layers were guessed ({layers}). Confirm them in the set-up window.</source>
            <translation>레이어를 추정하여 골랐습니다({layers}). 설정 창에서 확인하십시오.</translation>
        </message>
        <message>
            <source>Says which layers you have, and how they are read.</source>
            <translation>어떤 레이어를 어떻게 읽을지 정합니다.</translation>
        </message>
        <message>
            <source>Suggest plans</source>
            <translation>방안 제안</translation>
        </message>
        <message>
            <source>Finds the valves to open and the pumps to start that would restore the supply.</source>
            <translation>급수를 되살리기 위해 열 밸브와 가동할 펌프를 찾습니다.</translation>
        </message>
        <message>
            <source>Zoom to the break</source>
            <translation>파손 지점으로 확대</translation>
        </message>
        <message>
            <source>Shows the break and the valves around it.</source>
            <translation>파손 지점과 주변 밸브를 보여 줍니다.</translation>
        </message>
        <message>
            <source>Undo</source>
            <translation>되돌리기</translation>
        </message>
        <message>
            <source>So does a right click on the map.</source>
            <translation>지도에서 마우스 오른쪽 버튼을 눌러도 됩니다.</translation>
        </message>
        <message>
            <source>Clear</source>
            <translation>지우기</translation>
        </message>
        <message>
            <source>So does the Esc key on the map.</source>
            <translation>지도에서 Esc 키를 눌러도 됩니다.</translation>
        </message>
        <message>
            <source>Print…</source>
            <translation>인쇄…</translation>
        </message>
        <message>
            <source>Save the report…</source>
            <translation>보고서 저장…</translation>
        </message>
        <message>
            <source>Keeps the incident, and makes a layout and a PDF over your own layers.</source>
            <translation>사고를 보관하고, 내 레이어 위에 조판과 PDF를 만듭니다.</translation>
        </message>
        <message>
            <source>Saves the crew sheet as a web page, and the customers to notify as a CSV.</source>
            <translation>작업 지시서를 웹 페이지로, 안내할 수용가를 CSV로 저장합니다.</translation>
        </message>
        <message>
            <source>Answer</source>
            <translation>결과</translation>
        </message>
        <message>
            <source>Plans</source>
            <translation>방안</translation>
        </message>
        <message>
            <source>Legend</source>
            <translation>범례</translation>
        </message>
        <message>
            <source>Table</source>
            <translation>표</translation>
        </message>
        <message>
            <source>Networks</source>
            <translation>관망 파일</translation>
        </message>
        <message>
            <source>All files</source>
            <translation>모든 파일</translation>
        </message>
        <message>
            <source>Click a broken main</source>
            <translation>파손 관로 클릭</translation>
        </message>
        <message>
            <source>Open the example town</source>
            <translation>예제 마을 열기</translation>
        </message>
        <message>
            <source>Open the example with two zones</source>
            <translation>두 급수 구역 예제 열기</translation>
        </message>
        <message>
            <source>Open the Korean example</source>
            <translation>한국 예제 열기</translation>
        </message>
        <message>
            <source>PDF: name a file that ends in .pdf, not {name}.</source>
            <translation>PDF: {name} 대신 .pdf로 끝나는 파일을 지정하십시오.</translation>
        </message>
        <message>
            <source>{output}: {path} could not be written</source>
            <translation>{output}: {path}을(를) 저장하지 못했습니다</translation>
        </message>
        <message>
            <source>QGIS could not finish the file</source>
            <translation>QGIS가 파일을 끝까지 쓰지 못했습니다</translation>
        </message>
        <message>
            <source>The network has no CRS, so the map has no scale and no north.</source>
            <translation>관망에 좌표계가 없어 지도에 축척과 방위가 없습니다.</translation>
        </message>
        <message>
            <source>The result layer {layer} is not in the project, so the map cannot be printed. Run the break again.</source>
            <translation>결과 레이어 {layer}이(가) 프로젝트에 없어 지도를 인쇄할 수 없습니다. 파손 해석을 다시 실행하십시오.</translation>
        </message>
        <message>
            <source>{title}, continued</source>
            <translation>{title} (계속)</translation>
        </message>
        <message>
            <source>The set-up in this project is spoilt. Open the set-up window, and make it again.</source>
            <translation>이 프로젝트의 설정이 손상되었습니다. 설정 창을 열어 다시 만드십시오.</translation>
        </message>
        <message>
            <source>DEM: this is not a raster that QGIS can open. Check the path, or choose a raster layer.</source>
            <translation>DEM: QGIS에서 열 수 있는 래스터가 아닙니다. 경로를 확인하거나 래스터 레이어를 선택하십시오.</translation>
        </message>
        <message>
            <source>DEM: {name} is a picture or a service, with no cells of its own. Save it as a GeoTIFF.</source>
            <translation>DEM: {name}은(는) 셀 값이 없는 그림 또는 서비스입니다. GeoTIFF로 저장하십시오.</translation>
        </message>
        <message>
            <source>DEM: the cells of {name} cannot be read as heights. Check that it draws in QGIS.</source>
            <translation>DEM: {name}의 셀을 높이로 읽을 수 없습니다. QGIS에서 표시되는지 확인하십시오.</translation>
        </message>
        <message>
            <source>{package} {version} or later</source>
            <translation>{package} {version} 이상</translation>
        </message>
        <message>
            <source>{wanted} (found {version})</source>
            <translation>{wanted}(현재 {version})</translation>
        </message>
        <message>
            <source>Mainbreak needs {packages} in QGIS's Python. Install with OSGeo4W Setup on Windows, or the package manager on Linux. On macOS, run this with QGIS's own Python: {command}. Then restart QGIS. See docs/start/install.md in the plugin's folder.</source>
            <translation>Mainbreak를 쓰려면 QGIS의 Python에 {packages}이(가) 필요합니다. Windows에서는 OSGeo4W Setup으로, Linux에서는 패키지 관리자로 설치하십시오. macOS에서는 QGIS의 Python으로 다음을 실행하십시오: {command}. 그런 다음 QGIS를 다시 시작하십시오. 플러그인 폴더의 docs/start/install.md를 참고하십시오.</translation>
        </message>
        <message>
            <source>WRITE_BACK: an .inp has no layers to add fields to. Import it first, or use the outputs.</source>
            <translation>WRITE_BACK: .inp에는 필드를 추가할 레이어가 없습니다. 먼저 가져오거나 출력 레이어를 사용하십시오.</translation>
        </message>
        <message>
            <source>WRITE_BACK: {layer} is a plain table. Save it as a map layer first.</source>
            <translation>WRITE_BACK: {layer}은(는) 도형이 없는 표입니다. 먼저 지도 레이어로 저장하십시오.</translation>
        </message>
        <message>
            <source>Separate layer files do not hold the network's patterns, curves, controls and options. Use the GeoPackage of OUTPUT in later runs.</source>
            <translation>개별 레이어 파일에는 관망의 패턴, 곡선, 제어, 옵션이 저장되지 않습니다. 이후 실행에는 OUTPUT의 GeoPackage를 사용하십시오.</translation>
        </message>
        <message>
            <source>{layer}: the layer is no longer in the project, or cannot be opened.</source>
            <translation>{layer}: 레이어가 프로젝트에 없거나 열 수 없습니다.</translation>
        </message>
        <message>
            <source>✔ Ready for valves</source>
            <translation>✔ 밸브 차단 분석 준비됨</translation>
        </message>
        <message>
            <source>✔ Ready for pressures</source>
            <translation>✔ 수압 해석 준비됨</translation>
        </message>
        <message>
            <source>✔ Ready for time</source>
            <translation>✔ 시간 경과 해석 준비됨</translation>
        </message>
        <message>
            <source>✖ Not ready for valves</source>
            <translation>✖ 밸브 차단 분석 준비 안 됨</translation>
        </message>
        <message>
            <source>✖ Not ready for pressures</source>
            <translation>✖ 수압 해석 준비 안 됨</translation>
        </message>
        <message>
            <source>✖ Not ready for time</source>
            <translation>✖ 시간 경과 해석 준비 안 됨</translation>
        </message>
        <message>
            <source>Settled: {lack}</source>
            <translation>해결됨: {lack}</translation>
        </message>
        <message>
            <source>Type a number, with no thousands marks.</source>
            <translation>천 단위 구분 기호 없이 숫자를 입력하십시오.</translation>
        </message>
        <message>
            <source>Type {least:.4g} or more.</source>
            <translation>{least:.4g} 이상을 입력하십시오.</translation>
        </message>
        <message>
            <source>Default: {choice}</source>
            <translation>기본값: {choice}</translation>
        </message>
        <message>
            <source>Automatic</source>
            <translation>자동</translation>
        </message>
        <message>
            <source>Show the problems</source>
            <translation>문제 보기</translation>
        </message>
        <message>
            <source>Show the codes</source>
            <translation>코드 보기</translation>
        </message>
        <message>
            <source>Show the sources</source>
            <translation>수원 보기</translation>
        </message>
        <message>
            <source>Show the fields</source>
            <translation>필드 보기</translation>
        </message>
        <message>
            <source>Click on the map…</source>
            <translation>지도에서 클릭…</translation>
        </message>
        <message>
            <source>Move it…</source>
            <translation>옮기기…</translation>
        </message>
        <message>
            <source>Choose a file…</source>
            <translation>파일 선택…</translation>
        </message>
        <message>
            <source>Guessed</source>
            <translation>추정됨</translation>
        </message>
        <message>
            <source>This set-up names an EPANET file. Import that file first, and then choose its layers.</source>
            <translation>이 설정은 EPANET 파일을 가리킵니다. 그 파일을 먼저 가져온 다음 레이어를 선택하십시오.</translation>
        </message>
        <message>
            <source>These layers were no files, so choose them here: {names}.</source>
            <translation>다음 레이어는 파일이 아니었으므로 여기에서 선택하십시오: {names}.</translation>
        </message>
        <message>
            <source>{layer}: {path} cannot be opened. Correct the set-up file.</source>
            <translation>{layer}: {path} 파일을 열 수 없습니다. 설정 파일을 고치십시오.</translation>
        </message>
        <message>
            <source>These layers are no files, so each run must be given them: {names}.</source>
            <translation>다음 레이어는 파일이 아니므로 실행할 때마다 지정해야 합니다: {names}.</translation>
        </message>
        <message>
            <source>The file does not keep the filters, joins, virtual fields, value maps or unsaved edits of: {names}.</source>
            <translation>다음 레이어의 필터, 결합, 가상 필드, 값 맵, 저장하지 않은 편집은 파일에 남지 않습니다: {names}.</translation>
        </message>
        <message>
            <source>Not found</source>
            <translation>찾지 못함</translation>
        </message>
        <message>
            <source>Guessed: {columns}</source>
            <translation>추정: {columns}</translation>
        </message>
        <message>
            <source>Read no field</source>
            <translation>필드를 읽지 않음</translation>
        </message>
        <message>
            <source>Taken as {unit}</source>
            <translation>{unit}(으)로 간주</translation>
        </message>
        <message>
            <source>{field}: unit</source>
            <translation>{field}: 단위</translation>
        </message>
        <message>
            <source>No default</source>
            <translation>기본값 없음</translation>
        </message>
        <message>
            <source>{field} of {name}</source>
            <translation>{name}의 {field}</translation>
        </message>
        <message>
            <source>Read as: {meaning}</source>
            <translation>해석: {meaning}</translation>
        </message>
        <message>
            <source>Not understood</source>
            <translation>해석하지 못함</translation>
        </message>
        <message>
            <source>Says nothing</source>
            <translation>정보 없음</translation>
        </message>
        <message>
            <source>Type</source>
            <translation>종류</translation>
        </message>
        <message>
            <source>In service</source>
            <translation>사용 여부</translation>
        </message>
        <message>
            <source>Abandoned</source>
            <translation>폐기 여부</translation>
        </message>
        <message>
            <source>Is closed</source>
            <translation>닫힘 여부</translation>
        </message>
        <message>
            <source>Is open</source>
            <translation>열림 여부</translation>
        </message>
        <message>
            <source>Position</source>
            <translation>개폐 상태</translation>
        </message>
        <message>
            <source>Is broken</source>
            <translation>고장 여부</translation>
        </message>
        <message>
            <source>Condition</source>
            <translation>이상 상태</translation>
        </message>
        <message>
            <source>Start node</source>
            <translation>시작 절점</translation>
        </message>
        <message>
            <source>End node</source>
            <translation>끝 절점</translation>
        </message>
        <message>
            <source>Material</source>
            <translation>관종</translation>
        </message>
        <message>
            <source>Year laid</source>
            <translation>매설 연도</translation>
        </message>
        <message>
            <source>Age in years</source>
            <translation>경과 연수</translation>
        </message>
        <message>
            <source>Minor loss</source>
            <translation>미소 손실</translation>
        </message>
        <message>
            <source>Has a check valve</source>
            <translation>체크밸브 유무</translation>
        </message>
        <message>
            <source>Is a trunk main</source>
            <translation>송수관 여부</translation>
        </message>
        <message>
            <source>Use</source>
            <translation>용도</translation>
        </message>
        <message>
            <source>Break rate</source>
            <translation>파손율</translation>
        </message>
        <message>
            <source>Water depth</source>
            <translation>수심</translation>
        </message>
        <message>
            <source>Least depth</source>
            <translation>최저 수심</translation>
        </message>
        <message>
            <source>Greatest depth</source>
            <translation>최고 수심</translation>
        </message>
        <message>
            <source>Top water level</source>
            <translation>만수위</translation>
        </message>
        <message>
            <source>Plan area</source>
            <translation>평면적</translation>
        </message>
        <message>
            <source>Capacity</source>
            <translation>용량</translation>
        </message>
        <message>
            <source>Population density</source>
            <translation>인구 밀도</translation>
        </message>
        <message>
            <source>Households</source>
            <translation>세대수</translation>
        </message>
        <message>
            <source>Share served</source>
            <translation>보급률</translation>
        </message>
        <message>
            <source>Storeys</source>
            <translation>층수</translation>
        </message>
        <message>
            <source>Is a priority customer</source>
            <translation>중요 수용가 여부</translation>
        </message>
        <message>
            <source>Its pipe</source>
            <translation>소속 관로</translation>
        </message>
        <message>
            <source>Power</source>
            <translation>동력</translation>
        </message>
        <message>
            <source>Duty flow</source>
            <translation>정격 유량</translation>
        </message>
        <message>
            <source>Duty head</source>
            <translation>정격 양정</translation>
        </message>
        <message>
            <source>Setting</source>
            <translation>설정값</translation>
        </message>
        <message>
            <source>Turns to close</source>
            <translation>차단 회전수</translation>
        </message>
        <message>
            <source>Closing direction</source>
            <translation>닫는 방향</translation>
        </message>
        <message>
            <source>Description</source>
            <translation>설명</translation>
        </message>
        <message>
            <source>partly open</source>
            <translation>일부 열림</translation>
        </message>
        <message>
            <source>can be turned</source>
            <translation>조작 가능</translation>
        </message>
        <message>
            <source>cannot be turned</source>
            <translation>조작 불가</translation>
        </message>
        <message>
            <source>stuck closed</source>
            <translation>닫힌 채 고착</translation>
        </message>
        <message>
            <source>hard to reach</source>
            <translation>접근 곤란</translation>
        </message>
        <message>
            <source>in service</source>
            <translation>사용 중</translation>
        </message>
        <message>
            <source>one way only</source>
            <translation>한 방향만 흐름</translation>
        </message>
        <message>
            <source>held open</source>
            <translation>열림 고정</translation>
        </message>
        <message>
            <source>yes</source>
            <translation>예</translation>
        </message>
        <message>
            <source>no</source>
            <translation>아니요</translation>
        </message>
        <message>
            <source>isolation valve</source>
            <translation>제수밸브</translation>
        </message>
        <message>
            <source>service valve</source>
            <translation>급수관 밸브</translation>
        </message>
        <message>
            <source>bypass valve</source>
            <translation>바이패스 밸브</translation>
        </message>
        <message>
            <source>air valve</source>
            <translation>공기밸브</translation>
        </message>
        <message>
            <source>washout</source>
            <translation>이토밸브</translation>
        </message>
        <message>
            <source>hydrant or its valve</source>
            <translation>소화전 또는 소화전 밸브</translation>
        </message>
        <message>
            <source>check valve</source>
            <translation>체크밸브</translation>
        </message>
        <message>
            <source>pressure-reducing valve</source>
            <translation>감압밸브</translation>
        </message>
        <message>
            <source>pressure-sustaining valve</source>
            <translation>압력유지밸브</translation>
        </message>
        <message>
            <source>flow control valve</source>
            <translation>유량조절밸브</translation>
        </message>
        <message>
            <source>throttle valve</source>
            <translation>교축밸브</translation>
        </message>
        <message>
            <source>pressure-breaker valve</source>
            <translation>압력강하밸브</translation>
        </message>
        <message>
            <source>general-purpose valve</source>
            <translation>범용 밸브</translation>
        </message>
        <message>
            <source>positional control valve</source>
            <translation>개도조절밸브</translation>
        </message>
        <message>
            <source>break-pressure tank</source>
            <translation>감압수조</translation>
        </message>
        <message>
            <source>another valve, which does not isolate</source>
            <translation>차단하지 않는 기타 밸브</translation>
        </message>
        <message>
            <source>pump</source>
            <translation>펌프</translation>
        </message>
        <message>
            <source>tank</source>
            <translation>배수지</translation>
        </message>
        <message>
            <source>source</source>
            <translation>수원</translation>
        </message>
        <message>
            <source>limited reservoir</source>
            <translation>유한수원</translation>
        </message>
        <message>
            <source>junction or fitting</source>
            <translation>절점 또는 이형관</translation>
        </message>
        <message>
            <source>There are no isolation valves, so a break shuts only its own pipe.</source>
            <translation>제수밸브가 없으므로 파손된 관로만 차단됩니다.</translation>
        </message>
        <message>
            <source>No isolation valve is on a pipe, so a break shuts only its own pipe.</source>
            <translation>관로 위에 놓인 제수밸브가 없으므로 파손된 관로만 차단됩니다.</translation>
        </message>
        <message>
            <source>With no source, only the customers inside the shut-off segment are known to be dry.</source>
            <translation>수원이 없으므로 차단 구간 안의 수용가만 단수로 파악됩니다.</translation>
        </message>
        <message>
            <source>There are no customers, so only dry pipes are shown.</source>
            <translation>수용가가 없으므로 단수 관로만 표시됩니다.</translation>
        </message>
        <message>
            <source>{layer}: these codes are not understood: {codes}.</source>
            <translation>{layer}: 다음 코드를 해석하지 못했습니다: {codes}.</translation>
        </message>
        <message>
            <source>Pipes that end just short of another: {count:,}.</source>
            <translation>다른 관로에 조금 못 미쳐 끝나는 관로: {count:,}개.</translation>
        </message>
        <message>
            <source>Valves that are on no pipe: {count:,}.</source>
            <translation>관로 위에 있지 않은 밸브: {count:,}개.</translation>
        </message>
        <message>
            <source>Raise it to {distance}</source>
            <translation>{distance}(으)로 늘리기</translation>
        </message>
        <message>
            <source>Nodes with no elevation: {count:,}. A DEM in the project can give it.</source>
            <translation>표고가 없는 절점: {count:,}개. 프로젝트에 DEM이 있으면 채울 수 있습니다.</translation>
        </message>
        <message>
            <source>There is no source.</source>
            <translation>수원이 없습니다.</translation>
        </message>
        <message>
            <source>No source is on a pipe.</source>
            <translation>관로에 연결된 수원이 없습니다.</translation>
        </message>
        <message>
            <source>The source that you placed has no head.</source>
            <translation>지도에 놓은 수원의 수두가 없습니다.</translation>
        </message>
        <message>
            <source>Sources with no head (ids {names}).</source>
            <translation>수두가 없는 수원이 있습니다(ID {names}).</translation>
        </message>
        <message>
            <source>Tanks with no water depth (ids {names}).</source>
            <translation>수심이 없는 배수지가 있습니다(ID {names}).</translation>
        </message>
        <message>
            <source>Pipes with no diameter: {count:,}.</source>
            <translation>관경이 없는 관로: {count:,}개.</translation>
        </message>
        <message>
            <source>Pumps with no curve, power or duty point (ids {names}).</source>
            <translation>곡선, 동력, 운전점이 모두 없는 펌프가 있습니다(ID {names}).</translation>
        </message>
        <message>
            <source>Control valves with no setting (ids {names}).</source>
            <translation>설정값이 없는 제어밸브가 있습니다(ID {names}).</translation>
        </message>
        <message>
            <source>Or the total demand</source>
            <translation>또는 총 수요량</translation>
        </message>
        <message>
            <source>There is no demand.</source>
            <translation>수요량이 없습니다.</translation>
        </message>
        <message>
            <source>People per customer</source>
            <translation>수용가당 인구</translation>
        </message>
        <message>
            <source>The customers have no demand.</source>
            <translation>수용가의 수요량이 없습니다.</translation>
        </message>
        <message>
            <source>Tanks with no size (ids {names}).</source>
            <translation>크기가 없는 배수지가 있습니다(ID {names}).</translation>
        </message>
        <message>
            <source>There is no tank, so storage never runs out.</source>
            <translation>배수지가 없으므로 저수량이 바닥나지 않습니다.</translation>
        </message>
        <message>
            <source>There is no pattern, so demand is the same at every hour.</source>
            <translation>패턴이 없으므로 수요량이 모든 시간에 같습니다.</translation>
        </message>
        <message>
            <source>Field that has it</source>
            <translation>그 값이 있는 필드</translation>
        </message>
        <message>
            <source>The same for all</source>
            <translation>모두 같은 값</translation>
        </message>
        <message>
            <source>Give each its own</source>
            <translation>하나씩 입력하기</translation>
        </message>
        <message>
            <source>Guessed: a layer of {schema}</source>
            <translation>추정 근거: {schema}</translation>
        </message>
        <message>
            <source>Guessed from its name</source>
            <translation>이름으로 추정</translation>
        </message>
        <message>
            <source>Guessed from its fields</source>
            <translation>필드로 추정</translation>
        </message>
        <message>
            <source>Guessed: it is the only one that fits</source>
            <translation>추정: 맞는 레이어가 이것뿐임</translation>
        </message>
        <message>
            <source>Joining</source>
            <translation>연결</translation>
        </message>
        <message>
            <source>Files</source>
            <translation>파일</translation>
        </message>
        <message>
            <source>This is shown once the layers have been read.</source>
            <translation>레이어를 읽은 뒤에 표시됩니다.</translation>
        </message>
        <message>
            <source>A layer that is gone</source>
            <translation>없어진 레이어</translation>
        </message>
        <message>
            <source>None</source>
            <translation>없음</translation>
        </message>
        <message>
            <source>Check the guesses. OK confirms them.</source>
            <translation>추정한 내용을 확인하십시오. 확인을 누르면 확정됩니다.</translation>
        </message>
        <message>
            <source>In the schema of {schema}</source>
            <translation>{schema} 스키마</translation>
        </message>
        <message>
            <source>Features: {count:,}</source>
            <translation>피처 {count:,}개</translation>
        </message>
        <message>
            <source>What</source>
            <translation>항목</translation>
        </message>
        <message>
            <source>Your field</source>
            <translation>내 필드</translation>
        </message>
        <message>
            <source>Where it is empty</source>
            <translation>비어 있을 때의 값</translation>
        </message>
        <message>
            <source>No field of this layer is read as a status or a type. Choose one on the page Fields.</source>
            <translation>이 레이어에는 상태나 종류로 읽는 필드가 없습니다. 필드 페이지에서 선택하십시오.</translation>
        </message>
        <message>
            <source>{column}, read as “{field}”</source>
            <translation>{column} (“{field}” 항목으로 읽음)</translation>
        </message>
        <message>
            <source>… and {hidden:,} more.</source>
            <translation>… 외 {hidden:,}건.</translation>
        </message>
        <message>
            <source>Sources and tanks in your layers</source>
            <translation>레이어에 있는 수원과 배수지</translation>
        </message>
        <message>
            <source>A grey number is the one in force. Type another to use it instead of the layer's.</source>
            <translation>회색 숫자는 현재 적용되는 값입니다. 다른 값을 입력하면 레이어의 값 대신 사용합니다.</translation>
        </message>
        <message>
            <source>A source that is in no layer</source>
            <translation>레이어에 없는 수원</translation>
        </message>
        <message>
            <source>For customers that state no number of people.</source>
            <translation>인구가 입력되지 않은 수용가에 적용합니다.</translation>
        </message>
        <message>
            <source>{people:g} a household</source>
            <translation>세대당 {people:g}명</translation>
        </message>
        <message>
            <source>Trunk mains, which serve nobody directly</source>
            <translation>직접 급수하지 않는 송수관</translation>
        </message>
        <message>
            <source>Take it out</source>
            <translation>빼기</translation>
        </message>
        <message>
            <source>Pipes with</source>
            <translation>관로 조건</translation>
        </message>
        <message>
            <source>Add…</source>
            <translation>추가…</translation>
        </message>
        <message>
            <source>Also in this set-up</source>
            <translation>이 설정의 그 밖의 항목</translation>
        </message>
        <message>
            <source>{layer} (codes not understood: {count:,})</source>
            <translation>{layer} (해석하지 못한 코드 {count:,}개)</translation>
        </message>
        <message>
            <source>{column}, {filled:,} of {total:,} filled: {samples}</source>
            <translation>{column}, {total:,}개 중 {filled:,}개 입력됨: {samples}</translation>
        </message>
        <message>
            <source>Here, you choose that on the page Fields.</source>
            <translation>이 창에서는 필드 페이지에서 선택합니다.</translation>
        </message>
        <message>
            <source>Here, you choose that on the page Codes.</source>
            <translation>이 창에서는 코드 페이지에서 선택합니다.</translation>
        </message>
        <message>
            <source>Choose its pipe…</source>
            <translation>관로 직접 선택…</translation>
        </message>
        <message>
            <source>Click a problem to see where it is. A fix does not change your layers.</source>
            <translation>문제를 클릭하면 위치가 표시됩니다. 보정해도 레이어는 바뀌지 않습니다.</translation>
        </message>
        <message>
            <source>Click the pipe in the close-up, away from its ends.</source>
            <translation>확대 지도에서 관로를 클릭하십시오. 관로의 끝은 피하십시오.</translation>
        </message>
        <message>
            <source>There is no pipe at that place.</source>
            <translation>그 위치에는 관로가 없습니다.</translation>
        </message>
        <message>
            <source>Join</source>
            <translation>연결</translation>
        </message>
        <message>
            <source>Put on the pipe</source>
            <translation>관로에 놓기</translation>
        </message>
        <message>
            <source>The fix, with its pipe in blue: {fix}</source>
            <translation>보정(파란색 관로): {fix}</translation>
        </message>
        <message>
            <source>{layer}: {count:,} with {cause}</source>
            <translation>{layer} {count:,}개: {cause}</translation>
        </message>
        <message>
            <source>cuts off {length:,.0f}</source>
            <translation>{length:,.0f} 고립</translation>
        </message>
        <message>
            <source>It needs pressures first.</source>
            <translation>수압 해석이 먼저 준비되어야 합니다.</translation>
        </message>
        <message>
            <source>It needs a network first.</source>
            <translation>관망이 먼저 있어야 합니다.</translation>
        </message>
        <message>
            <source>Choose the layer of pipes.</source>
            <translation>관로 레이어를 선택하십시오.</translation>
        </message>
        <message>
            <source>The analysis that is chosen gives no pressures.</source>
            <translation>선택한 해석 방법은 수압을 계산하지 않습니다.</translation>
        </message>
        <message>
            <source>Pipe: {length:,.1f}. Valves on it: {valves:,}. Customers: {customers:,}.</source>
            <translation>관로 {length:,.1f}, 관로 위의 밸브 {valves:,}개, 수용가 {customers:,}곳.</translation>
        </message>
        <message>
            <source>With no break, pressures run from {lowest:,.1f} to {highest:,.1f}, and {share:.0%} of the pipe is fed.</source>
            <translation>파손이 없을 때 수압은 {lowest:,.1f}~{highest:,.1f}이고, 관로의 {share:.0%}에 물이 공급됩니다.</translation>
        </message>
        <message>
            <source>Layers</source>
            <translation>레이어</translation>
        </message>
        <message>
            <source>Fields</source>
            <translation>필드</translation>
        </message>
        <message>
            <source>Codes</source>
            <translation>코드</translation>
        </message>
        <message>
            <source>Settings</source>
            <translation>세부 설정</translation>
        </message>
        <message>
            <source>Show all fields</source>
            <translation>모든 필드 표시</translation>
        </message>
        <message>
            <source>Problems ({count:,})</source>
            <translation>문제 ({count:,})</translation>
        </message>
        <message>
            <source>Set up Mainbreak</source>
            <translation>Mainbreak 설정</translation>
        </message>
        <message>
            <source>Checklist: checking…</source>
            <translation>점검표: 점검 중…</translation>
        </message>
        <message>
            <source>Guess the other layers</source>
            <translation>나머지 레이어 추정</translation>
        </message>
        <message>
            <source>Import…</source>
            <translation>가져오기…</translation>
        </message>
        <message>
            <source>Export…</source>
            <translation>내보내기…</translation>
        </message>
        <message>
            <source>Keep the changes to the set-up?</source>
            <translation>바꾼 설정을 유지할까요?</translation>
        </message>
        <message>
            <source>Correct or clear the number that is marked in red.</source>
            <translation>빨간색으로 표시된 숫자를 고치거나 지우십시오.</translation>
        </message>
        <message>
            <source>No other layer of the project could be recognised.</source>
            <translation>프로젝트에서 더 알아볼 수 있는 레이어가 없습니다.</translation>
        </message>
        <message>
            <source>Import a set-up</source>
            <translation>설정 가져오기</translation>
        </message>
        <message>
            <source>Export the set-up</source>
            <translation>설정 내보내기</translation>
        </message>
        <message>
            <source>Saved {path}.</source>
            <translation>{path} 파일을 저장했습니다.</translation>
        </message>
        <message>
            <source>Click the pipe at which the water comes in. A right click or Esc goes back.</source>
            <translation>물이 들어오는 관로를 클릭하십시오. 오른쪽 클릭이나 Esc로 돌아갑니다.</translation>
        </message>
        <message>
            <source>Checklist</source>
            <translation>점검표</translation>
        </message>
        <message>
            <source>an input</source>
            <translation>입력 자료</translation>
        </message>
        <message>
            <source>{output}: {path} is also {what}, which would be replaced. Choose another file. OUTPUT puts all the layers in one GeoPackage, and WRITE_BACK updates the inputs.</source>
            <translation>{output}: {path}은(는) {what}이기도 하여 덮어쓰게 됩니다. 다른 파일을 선택하십시오. OUTPUT은 모든 레이어를 GeoPackage 하나에 담고, WRITE_BACK은 입력 레이어를 갱신합니다.</translation>
        </message>
        <message>
            <source>{output} could not be written ({reason}). Choose another place.</source>
            <translation>{output}을(를) 저장하지 못했습니다({reason}). 다른 위치를 선택하십시오.</translation>
        </message>
        <message>
            <source>{layer}: a spreadsheet is read whole from its file, so the layer's filter is not used ({filter}).</source>
            <translation>{layer}: 스프레드시트는 파일 전체를 읽으므로 레이어의 필터는 적용되지 않습니다({filter}).</translation>
        </message>
        <message>
            <source>{layer}: only the features that pass the layer's filter count ({filter}).</source>
            <translation>{layer}: 레이어의 필터({filter})를 통과한 객체만 사용합니다.</translation>
        </message>
        <message>
            <source>The set-up's layer for {parameter} is gone, or cannot be opened.</source>
            <translation>설정에 지정된 {parameter} 레이어가 없어졌거나 열 수 없습니다.</translation>
        </message>
        <message>
            <source>This tool cannot take a value of the set-up. {error}</source>
            <translation>이 도구가 받을 수 없는 값이 설정에 있습니다. {error}</translation>
        </message>
        <message>
            <source>WRITE_BACK: {layer}</source>
            <translation>WRITE_BACK: {layer}</translation>
        </message>
        <message>
            <source>{what} is not a layer that can be edited. Turn WRITE_BACK off, and use the outputs.</source>
            <translation>{what}은(는) 편집할 수 있는 레이어가 아닙니다. WRITE_BACK을 끄고 출력 레이어를 사용하십시오.</translation>
        </message>
        <message>
            <source>{what} ({name}) is being edited. Save the edits and stop editing first.</source>
            <translation>{what}({name})을(를) 편집하는 중입니다. 먼저 편집 내용을 저장하고 편집을 끝내십시오.</translation>
        </message>
        <message>
            <source>{what} ({name}) is read-only, filtered, or in a format that takes no new fields. Clear its filter or save it as a GeoPackage, or use the outputs.</source>
            <translation>{what}({name})은(는) 읽기 전용이거나, 필터가 있거나, 필드를 추가할 수 없는 형식입니다. 필터를 지우거나 GeoPackage로 저장하거나 출력 레이어를 사용하십시오.</translation>
        </message>
        <message>
            <source>a layer</source>
            <translation>레이어</translation>
        </message>
        <message>
            <source>WRITE_BACK: {name} could not be updated ({reason}). No layer was changed. Check that there is room, and that no other program has it open.</source>
            <translation>WRITE_BACK: {name}을(를) 갱신하지 못했습니다({reason}). 바뀐 레이어는 없습니다. 여유 공간이 있는지, 다른 프로그램이 열고 있지 않은지 확인하십시오.</translation>
        </message>
        <message>
            <source>Valves that will not shut</source>
            <translation>잠기지 않는 밸브</translation>
        </message>
        <message>
            <source>Pumps that fail</source>
            <translation>고장 펌프</translation>
        </message>
        <message>
            <source>Sources that fail</source>
            <translation>중단되는 수원</translation>
        </message>
        <message>
            <source>Inflows that fail</source>
            <translation>중단되는 유입</translation>
        </message>
        <message>
            <source>Valves to open as well</source>
            <translation>추가로 열 밸브</translation>
        </message>
        <message>
            <source>Pumps to stop</source>
            <translation>정지할 펌프</translation>
        </message>
        <message>
            <source>Parameter</source>
            <translation>매개변수</translation>
        </message>
        <message>
            <source>Value</source>
            <translation>값</translation>
        </message>
        <message>
            <source>As given</source>
            <translation>지정한 값</translation>
        </message>
        <message>
            <source>By default, or from the network</source>
            <translation>기본값 또는 관망의 설정값</translation>
        </message>
        <message>
            <source>in memory</source>
            <translation>메모리의 자료</translation>
        </message>
        <message>
            <source>Breaks and outages</source>
            <translation>파손과 단수</translation>
        </message>
        <message>
            <source>Checks of the model</source>
            <translation>모형 검토</translation>
        </message>
        <message>
            <source>Network data</source>
            <translation>관망 자료</translation>
        </message>
        <message>
            <source>Pressure, quality and design</source>
            <translation>수압, 수질, 설계</translation>
        </message>
        <message>
            <source>The layers give no pressures, so nobody at low pressure is counted. The set-up window says what they lack.</source>
            <translation>이 레이어로는 수압을 계산할 수 없어 저수압 수용가는 집계하지 않았습니다. 무엇이 부족한지는 설정 창에 나옵니다.</translation>
        </message>
        <message>
            <source>{features} out of service, and so not in the model. Click a main that carries water, or correct its status.</source>
            <translation>{features} — 사용 중이 아니어서 모형에 없습니다. 물이 흐르는 관로를 클릭하거나 상태를 수정하십시오.</translation>
        </message>
        <message>
            <source>The valve {name}, which was marked as stuck, is no longer in the layer.</source>
            <translation>작동 불가로 표시한 밸브 {name}이(가) 이제 레이어에 없습니다.</translation>
        </message>
        <message>
            <source>What is lacking: {error}</source>
            <translation>부족한 것: {error}</translation>
        </message>
        <message>
            <source>BREAK is given as {names}. List all the pipes in one of them.</source>
            <translation>BREAK가 {names}(으)로 중복 지정되었습니다. 그중 하나에 모든 관로를 나열하십시오.</translation>
        </message>
        <message>
            <source>it is only for a demand that is estimated from a population, and there is none</source>
            <translation>인구로 추정하는 수요량에만 적용되는데 그런 수요량이 없습니다</translation>
        </message>
        <message>
            <source>{reason}. To scale stated demands, use DEMAND_FACTOR</source>
            <translation>{reason}. 명시된 수요량을 조정하려면 DEMAND_FACTOR를 사용하십시오</translation>
        </message>
        <message>
            <source>there is no population that lacks a share of its own</source>
            <translation>자체 보급률이 없는 인구 자료가 없습니다</translation>
        </message>
        <message>
            <source>no pipe lacks a diameter</source>
            <translation>관경이 빠진 관로가 없습니다</translation>
        </message>
        <message>
            <source>no diameter is read as a bare number from a raw layer</source>
            <translation>원본 레이어에서 단위 없이 읽는 관경이 없습니다</translation>
        </message>
        <message>
            <source>no height is read as a bare number from a raw layer</source>
            <translation>원본 레이어에서 단위 없이 읽는 높이가 없습니다</translation>
        </message>
        <message>
            <source>no demand is read as a bare number from a raw layer</source>
            <translation>원본 레이어에서 단위 없이 읽는 수요량이 없습니다</translation>
        </message>
        <message>
            <source>there is no DEM</source>
            <translation>DEM이 없습니다</translation>
        </message>
        <message>
            <source>no pipe takes its roughness from it</source>
            <translation>여기서 조도계수를 가져오는 관로가 없습니다</translation>
        </message>
        <message>
            <source>there are no isolation valves</source>
            <translation>제수밸브가 없습니다</translation>
        </message>
        <message>
            <source>there is no source or tank</source>
            <translation>수원이나 배수지가 없습니다</translation>
        </message>
        <message>
            <source>this run uses no hydrants</source>
            <translation>이 실행은 소화전을 사용하지 않음</translation>
        </message>
        <message>
            <source>no pipe is that wide</source>
            <translation>그만큼 큰 관로가 없습니다</translation>
        </message>
        <message>
            <source>it is for CUSTOMERS beside a network that has demands of its own</source>
            <translation>자체 수요가 있는 관망에 CUSTOMERS를 함께 줄 때만 적용됩니다</translation>
        </message>
        <message>
            <source>every layer has a CRS of its own</source>
            <translation>모든 레이어에 좌표계가 있습니다</translation>
        </message>
        <message>
            <source>no file needs it</source>
            <translation>이를 필요로 하는 파일이 없습니다</translation>
        </message>
        <message>
            <source>{name} has no effect, since {reason}.</source>
            <translation>{name}은(는) 효과가 없습니다. {reason}.</translation>
        </message>
        <message>
            <source>{parameter}: {names} has no effect, since {reason}.</source>
            <translation>{parameter}: {names}은(는) 효과가 없습니다. {reason}.</translation>
        </message>
        <message>
            <source>a run of connectivity has no hydraulics</source>
            <translation>connectivity 실행은 수리해석을 하지 않습니다</translation>
        </message>
        <message>
            <source>SKELETON_DIAMETER is 0</source>
            <translation>SKELETON_DIAMETER가 0입니다</translation>
        </message>
        <message>
            <source>no break is given as a point</source>
            <translation>점으로 지정한 파손이 없습니다</translation>
        </message>
        <message>
            <source>no feature lacks that value where this run needs it</source>
            <translation>이번 실행에 필요한 곳 중 그 값이 빠진 객체가 없습니다</translation>
        </message>
        <message>
            <source>no bare number is read from that field</source>
            <translation>그 필드에서 단위 없이 읽는 숫자가 없습니다</translation>
        </message>
        <message>
            <source>no feature has that word in a field that this run reads</source>
            <translation>이번 실행에서 읽는 필드에 그 단어가 있는 객체가 없습니다</translation>
        </message>
        <message>
            <source>{figure}: {kept} then, {now} now</source>
            <translation>{figure}: 당시 {kept}, 현재 {now}</translation>
        </message>
        <message>
            <source>The layers or the set-up have changed since this incident was kept on {time} ({changes}). The panel shows today's answer, and the incident's group of layers has the kept one.</source>
            <translation>{time}에 이 사고를 보관한 뒤로 레이어나 설정이 바뀌었습니다({changes}). 패널은 현재의 결과를 보여 주며, 보관한 결과는 이 사고의 레이어 그룹에 있습니다.</translation>
        </message>
        <message>
            <source>The record of the incident in {file} is spoilt. Its layers still open in QGIS.</source>
            <translation>{file}의 사고 기록이 손상되었습니다. 레이어는 QGIS에서 여전히 열 수 있습니다.</translation>
        </message>
        <message>
            <source>The incident in {file} was kept by a newer Mainbreak. Update it.</source>
            <translation>{file}의 사고는 더 새로운 Mainbreak로 보관되었습니다. 업데이트하십시오.</translation>
        </message>
        <message>
            <source>Who is short of water</source>
            <translation>단수 및 수압저하 대상</translation>
        </message>
        <message>
            <source>Backflow and discolouration</source>
            <translation>역류와 탁수</translation>
        </message>
        <message>
            <source>Assumptions</source>
            <translation>가정</translation>
        </message>
        <message>
            <source>Crew sheet</source>
            <translation>현장 작업 지시서</translation>
        </message>
        <message>
            <source>Elsewhere in the data: {counts}. The HTML report lists them.</source>
            <translation>그 밖의 자료 문제: {counts}. 목록은 HTML 보고서에 있습니다.</translation>
        </message>
        <message>
            <source>This report was translated by a language model, and has not been checked by a translator.</source>
            <translation>이 보고서의 한국어는 언어 모델이 번역한 것이며(model-translated), 번역가의 검수를 거치지 않았습니다.</translation>
        </message>
        <message>
            <source>Elsewhere in the data: {counts}. They are listed at the end.</source>
            <translation>그 밖의 자료 문제: {counts}. 목록은 끝에 있습니다.</translation>
        </message>
        <message>
            <source>Every connected demand is met whatever the pressure, which overstates the fall in pressure.</source>
            <translation>연결된 모든 수요량을 수압과 관계없이 공급한다고 가정하므로 수압저하가 과대평가됩니다.</translation>
        </message>
        <message>
            <source>Demands, pumps and tank levels are those of the intact network at {time}.</source>
            <translation>수요량, 펌프, 배수지 수위는 평상시 관망의 {time} 값입니다.</translation>
        </message>
        <message>
            <source>FIELD_PREFIX has no effect without WRITE_BACK. The output layers keep the usual names.</source>
            <translation>WRITE_BACK 없이는 FIELD_PREFIX 값이 적용되지 않습니다. 출력 레이어는 원래의 필드 이름을 씁니다.</translation>
        </message>
        <message>
            <source>WRITE_BACK: an .inp has no layers to add fields to. Import it first, or use OUTPUT.</source>
            <translation>WRITE_BACK: .inp에는 필드를 추가할 레이어가 없습니다. 먼저 가져오거나 OUTPUT을 사용하십시오.</translation>
        </message>
        <message>
            <source>BREAK_LAYER: all {count:,} features of {layer} break at once. If that is not meant, give only the broken ones, as QGIS does with “Selected features only”.</source>
            <translation>BREAK_LAYER: {layer}의 객체 {count:,}개가 모두 동시에 파손됩니다. 의도한 것이 아니면 QGIS의 “선택한 피처만”처럼 파손된 것만 지정하십시오.</translation>
        </message>
        <message>
            <source>OUTPUT_NOTICES: {name} is the name of a layer in OUTPUT. Choose another name.</source>
            <translation>OUTPUT_NOTICES: {name}은(는) OUTPUT에 있는 레이어의 이름입니다. 다른 이름을 선택하십시오.</translation>
        </message>
        <message>
            <source>SETUP: there is no file {path}. Check the path.</source>
            <translation>SETUP: {path} 파일이 없습니다. 경로를 확인하십시오.</translation>
        </message>
        <message>
            <source>SETUP: {file} is not valid JSON at line {line}, column {column}. Check its commas, quotes and brackets, and write paths with / or with doubled backslashes.</source>
            <translation>SETUP: {file}의 {line}행 {column}열이 올바른 JSON이 아닙니다. 쉼표, 따옴표, 괄호를 확인하고, 경로에는 / 또는 역슬래시 두 개를 쓰십시오.</translation>
        </message>
        <message>
            <source>SETUP: {file} holds no Mainbreak set-up. Make one with SAVE_SETUP.</source>
            <translation>SETUP: {file}에 Mainbreak 설정이 없습니다. SAVE_SETUP으로 만드십시오.</translation>
        </message>
        <message>
            <source>SETUP: {file} has format {version}, which is newer than this Mainbreak. Update it.</source>
            <translation>SETUP: {file}의 형식({version})이 이 Mainbreak보다 새롭습니다. Mainbreak를 업데이트하십시오.</translation>
        </message>
        <message>
            <source>SETUP: the key {names} is there twice. Keep one.</source>
            <translation>SETUP: 키 {names}이(가) 두 번 있습니다. 하나만 남기십시오.</translation>
        </message>
        <message>
            <source>Use one of {names}.</source>
            <translation>다음 중 하나를 사용하십시오: {names}.</translation>
        </message>
        <message>
            <source>Put it in the section '{section}'.</source>
            <translation>'{section}' 섹션에 넣으십시오.</translation>
        </message>
        <message>
            <source>Did you mean '{name}'?</source>
            <translation>혹시 '{name}'입니까?</translation>
        </message>
        <message>
            <source>SETUP: {file} has the unknown key '{key}'. {cure}</source>
            <translation>SETUP: {file}에 알 수 없는 키 '{key}'이(가) 있습니다. {cure}</translation>
        </message>
        <message>
            <source>SETUP, {file}: {error}</source>
            <translation>SETUP, {file}: {error}</translation>
        </message>
        <message>
            <source>{name} was no file when the set-up was saved. Give it, or put its path there.</source>
            <translation>설정을 저장할 때 {name}은(는) 파일이 아니었습니다. 직접 지정하거나 설정에 경로를 넣으십시오.</translation>
        </message>
        <message>
            <source>{name}: there is no file {path}. Correct the set-up, or give the layer.</source>
            <translation>{name}: {path} 파일이 없습니다. 설정을 수정하거나 레이어를 지정하십시오.</translation>
        </message>
        <message>
            <source>This set-up had other units for its results. They are now in the units of its layers.</source>
            <translation>이 설정은 결과에 다른 단위를 썼습니다. 이제 결과도 레이어의 단위로 표시됩니다.</translation>
        </message>
        <message>
            <source>SETUP: this run has other units than the set-up. They apply to its parameters and results, and the layers and DEFAULTS are still read in the set-up's units.</source>
            <translation>SETUP: 이번 실행의 단위가 설정 파일과 다릅니다. 이 단위는 매개변수와 결과에 적용되며, 레이어와 DEFAULTS는 여전히 설정 파일의 단위로 읽습니다.</translation>
        </message>
        <message>
            <source>SAVE_SETUP: {names} is no file, so a run with this set-up must be given it again.</source>
            <translation>SAVE_SETUP: {names}은(는) 파일이 아니므로 이 설정으로 실행할 때 다시 지정해야 합니다.</translation>
        </message>
        <message>
            <source>SAVE_SETUP: the set-up names the layers' files. It does not keep QGIS's filters, selections, joins, value maps or unsaved edits.</source>
            <translation>SAVE_SETUP: 설정에는 레이어의 파일 경로가 저장됩니다. QGIS의 필터, 선택, 결합, 값 맵, 저장하지 않은 편집은 저장되지 않습니다.</translation>
        </message>
        <message>
            <source>This plan is no longer among those offered. Do not carry it out. Choose one under Plans.</source>
            <translation>이 방안은 더 이상 제안되지 않습니다. 실행하지 말고 방안 탭에서 다시 고르십시오.</translation>
        </message>
        <message>
            <source>About the plan: {risk}</source>
            <translation>방안 관련: {risk}</translation>
        </message>
        <message>
            <source>Water back: {restored}. Worse off: {worse_off}. Left dry or at low pressure: {still_short}.</source>
            <translation>급수 재개: {restored}. 악화: {worse_off}. 여전히 단수 또는 저수압: {still_short}.</translation>
        </message>
        <message>
            <source>Priority customers restored: {count:,}.</source>
            <translation>급수가 재개되는 중요 수용가: {count:,}.</translation>
        </message>
        <message>
            <source>First shut {valves} too, or the break is fed.</source>
            <translation>먼저 {valves}도 잠그십시오. 그러지 않으면 파손 지점으로 물이 흐릅니다.</translation>
        </message>
        <message>
            <source>none</source>
            <translation>없음</translation>
        </message>
        <message>
            <source>No demand lies along a pipe, so the two methods are the same. Try SPREAD_DEMAND.</source>
            <translation>관로 도중에 수요가 없어 두 방법의 결과가 같습니다. SPREAD_DEMAND를 사용해 보십시오.</translation>
        </message>
        <message>
            <source>Even at a spacing of {spacing}, the node method is out by over {tolerance}.</source>
            <translation>간격을 {spacing}(으)로 해도 절점유출형 해석의 오차가 {tolerance}을(를) 넘습니다.</translation>
        </message>
        <message>
            <source>The node method's error against the spacing of nodes</source>
            <translation>절점 간격에 따른 절점유출형 해석의 오차</translation>
        </message>
        <message>
            <source>Largest spacing ({unit})</source>
            <translation>최대 간격({unit})</translation>
        </message>
        <message>
            <source>Largest difference in head ({unit})</source>
            <translation>최대 수두 차({unit})</translation>
        </message>
        <message>
            <source>Node method</source>
            <translation>절점유출형 해석</translation>
        </message>
        <message>
            <source>TOLERANCE: {tolerance:g} is no share of the flow. Give one under 1, as 0.005 is.</source>
            <translation>TOLERANCE: {tolerance:g}은(는) 유량에 대한 비율이 아닙니다. 0.005처럼 1보다 작은 값을 입력하십시오.</translation>
        </message>
        <message>
            <source>Solving by {name}</source>
            <translation>{name} 기법으로 해석 중</translation>
        </message>
        <message>
            <source>{name} has no result. {failure}</source>
            <translation>{name}의 결과가 없습니다. {failure}</translation>
        </message>
        <message>
            <source>gradient finds no exact solution, so the differences are from that of simultaneous_path.</source>
            <translation>gradient가 정밀해를 찾지 못하여 simultaneous_path의 해를 기준으로 차이를 구했습니다.</translation>
        </message>
        <message>
            <source>tolerance</source>
            <translation>허용오차</translation>
        </message>
        <message>
            <source>Change of flow, Σ|ΔQ| / Σ|Q|</source>
            <translation>유량 변화, Σ|ΔQ| / Σ|Q|</translation>
        </message>
        <message>
            <source>How the solvers converge</source>
            <translation>해석 기법의 수렴 과정</translation>
        </message>
        <message>
            <source>The first {count} iterations</source>
            <translation>처음 {count}회 반복</translation>
        </message>
        <message>
            <source>Say the unit in the heading, as in 'break_rate (per 100 km a year)' or 'break_rate_per_mile'.</source>
            <translation>열 제목에 'break_rate (per 100 km a year)' 또는 'break_rate_per_mile'처럼 단위를 적으십시오.</translation>
        </message>
        <message>
            <source>a negative break_rate</source>
            <translation>break_rate가 음수임</translation>
        </message>
        <message>
            <source>Correct it.</source>
            <translation>수정하십시오.</translation>
        </message>
        <message>
            <source>Fill the field break_rate, or give BREAK_RATES a row for them, or one with no material.</source>
            <translation>break_rate 필드를 채우거나, BREAK_RATES에 해당 관종의 행 또는 관종을 비운 행을 넣으십시오.</translation>
        </message>
        <message>
            <source>no break rate, so no expected loss</source>
            <translation>파손율이 없어 기대 손실을 구하지 못함</translation>
        </message>
        <message>
            <source>over {most:.2g} breaks a {unit} a year, which is unlikely</source>
            <translation>파손율이 연간 {unit}당 {most:.2g}건을 넘어 비현실적임</translation>
        </message>
        <message>
            <source>{label}: the break rates are by '{word}', which is no length. {cure}</source>
            <translation>{label}: 파손율의 기준 '{word}'은(는) 길이가 아닙니다. {cure}</translation>
        </message>
        <message>
            <source>the break rates are read as those of {length:g} in {years:g} year</source>
            <translation>파손율을 {length:g}, {years:g}년당 건수로 읽었습니다</translation>
        </message>
        <message>
            <source>the break rates are read as those of {length:g} in {years:g} years</source>
            <translation>파손율을 {length:g}, {years:g}년당 건수로 읽었습니다</translation>
        </message>
        <message>
            <source>If they are not, correct the heading.</source>
            <translation>그렇지 않으면 열 제목을 수정하십시오.</translation>
        </message>
        <message>
            <source>Not tried</source>
            <translation>검토하지 않음</translation>
        </message>
        <message>
            <source>{percent:g}% of the supply lost or more</source>
            <translation>공급량 {percent:g}% 이상 감소</translation>
        </message>
        <message>
            <source>No solution: may be the worst</source>
            <translation>해 없음: 최악일 수 있음</translation>
        </message>
        <message>
            <source>Less, or none</source>
            <translation>그 미만 또는 없음</translation>
        </message>
        <message>
            <source>{count} breaks that leave it short, or more</source>
            <translation>부족을 일으키는 파손 {count}건 이상</translation>
        </message>
        <message>
            <source>{flow:g} {unit} added if it sticks, or more</source>
            <translation>잠기지 않으면 {flow:g} {unit} 이상 추가 손실</translation>
        </message>
        <message>
            <source>Valves that must not stick</source>
            <translation>반드시 작동해야 하는 밸브</translation>
        </message>
        <message>
            <source>{breaks} ({names}) did not converge, and may be the worst of all. They have no rank, and come first in the ranking. Run outage to see why.</source>
            <translation>{breaks}({names})은(는) 수렴하지 않았으며 최악의 경우일 수 있습니다. 순위 없이 순위표 맨 앞에 둡니다. 원인은 outage를 실행하여 확인하십시오.</translation>
        </message>
        <message>
            <source>{closures} with a stuck valve did not converge, so added_shortfall is NULL there.</source>
            <translation>작동 불가 밸브를 가정한 {closures}이(가) 수렴하지 않아 해당 added_shortfall은 NULL입니다.</translation>
        </message>
        <message>
            <source>For {breaks} ({names}), it is not known whether the stores outlast the repair, so they may rank too low. Run them with a DURATION.</source>
            <translation>{breaks}({names})은(는) 저류시설이 복구 때까지 버티는지 알 수 없어 순위가 너무 낮을 수 있습니다. DURATION을 주고 실행하십시오.</translation>
        </message>
        <message>
            <source>DURATION needs hydraulics. Set ANALYSIS to pressure, or multiply the shortfall by the time.</source>
            <translation>DURATION에는 수리해석이 필요합니다. ANALYSIS를 pressure로 설정하거나 부족량에 시간을 곱하십시오.</translation>
        </message>
        <message>
            <source>For the expected loss, each break is taken to last {hours:g} h. Give REPAIR_TIME.</source>
            <translation>기대 손실 계산에서 각 파손이 {hours:g}시간 지속된다고 보았습니다. REPAIR_TIME을 입력하십시오.</translation>
        </message>
        <message>
            <source>The stores {names} have no size, so they are taken to outlast every repair, and the mains that fill them may rank too low. Fill the field area ({unit}) or volume_curve.</source>
            <translation>저류시설 {names}은(는) 크기 정보가 없어 복구 때까지 버틴다고 보았으므로, 그 유입 관로의 순위가 너무 낮을 수 있습니다. area({unit}) 또는 volume_curve 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>BREAK: these are isolation valves, which lie in no segment. Choose pipes.</source>
            <translation>BREAK: 지정한 것은 제수밸브이며 어느 구간에도 속하지 않습니다. 관로를 선택하십시오.</translation>
        </message>
        <message>
            <source>An earlier run of this study had solved {kept:,} of its {total:,} closures, which are kept.</source>
            <translation>이전 실행에서 차단 {total:,}건 중 {kept:,}건을 계산했으므로 그 결과를 그대로 씁니다.</translation>
        </message>
        <message>
            <source>Solving {total:,} closures: {percent}%</source>
            <translation>차단 {total:,}건 해석 중: {percent}%</translation>
        </message>
        <message>
            <source>A worker was lost, perhaps for lack of memory. Its closures are solved again.</source>
            <translation>메모리 부족 등으로 작업 프로세스가 종료되었습니다. 해당 차단을 다시 계산합니다.</translation>
        </message>
        <message>
            <source>SCHEDULER: a worker has Mainbreak {worker_version}, and this is {own_version}. Install the same.</source>
            <translation>SCHEDULER: 작업자의 Mainbreak는 {worker_version}, 이곳은 {own_version}입니다. 같은 버전을 설치하십시오.</translation>
        </message>
        <message>
            <source>SCHEDULER needs Dask. Install it with: pip install distributed</source>
            <translation>SCHEDULER에는 Dask가 필요합니다. 다음 명령으로 설치하십시오: pip install distributed</translation>
        </message>
        <message>
            <source>The scheduler has no workers. Waiting {seconds} s for one</source>
            <translation>스케줄러에 작업자가 없습니다. {seconds}초 동안 기다립니다</translation>
        </message>
        <message>
            <source>SCHEDULER: {address} failed ({error_type}: {error}). Check that the scheduler is running, and has workers with Mainbreak installed. A new run goes on from here.</source>
            <translation>SCHEDULER: {address}에서 실패했습니다({error_type}: {error}). 스케줄러가 실행 중인지, Mainbreak가 설치된 작업자가 있는지 확인하십시오. 다시 실행하면 여기부터 이어집니다.</translation>
        </message>
        <message>
            <source>no worker for {seconds} s</source>
            <translation>{seconds}초 동안 작업자 없음</translation>
        </message>
        <message>
            <source>{label}: the values as given are kept in other fields: {changes}.</source>
            <translation>{label}: 원래 입력값은 다른 필드에 보관했습니다: {changes}.</translation>
        </message>
        <message>
            <source>What is short of water stays, since trimming it would change pressures by {change:.2f}.</source>
            <translation>물이 부족한 부분은 제거하면 수압이 {change:.2f}만큼 바뀌므로 남겨 둡니다.</translation>
        </message>
        <message>
            <source>The valves {valves} are inoperable, which an .inp cannot record.</source>
            <translation>밸브 {valves}은(는) 작동 불가이지만 .inp에는 이를 기록할 수 없습니다.</translation>
        </message>
        <message>
            <source>In the exported file, {departure}</source>
            <translation>내보낸 파일: {departure}</translation>
        </message>
        <message>
            <source>How close EPANET comes is not known, since the network has no solution. {error}</source>
            <translation>관망의 해가 없어 EPANET 결과와의 차이를 알 수 없습니다. {error}</translation>
        </message>
        <message>
            <source>EPANET lacks Takakuwa's formula, so each pipe has the Hazen-Williams C of its loss at the start.</source>
            <translation>EPANET에는 다카쿠와 공식이 없으므로 각 관로에 시작 시점의 손실과 같아지는 Hazen-Williams C 값을 주었습니다.</translation>
        </message>
        <message>
            <source>EPANET has no demand along pipes, so it is put at nodes, with {nodes} inserted. EPANET's heads at the start time are then within {difference:.4f} of Mainbreak's.</source>
            <translation>EPANET에는 관로 도중의 수요가 없으므로 {nodes}를 삽입하고 수요를 절점에 두었습니다. 시작 시점의 EPANET 수두와 Mainbreak 수두의 차는 {difference:.4f} 이내입니다.</translation>
        </message>
        <message>
            <source>EPANET's heads at the start time differ from Mainbreak's by up to {difference:.3f}, since a junction has one elevation and one supply curve for all that draw from it.</source>
            <translation>한 절점에서 급수받는 모든 수요가 같은 표고와 공급 곡선을 쓰므로, 시작 시점의 EPANET 수두는 Mainbreak와 최대 {difference:.3f} 다릅니다.</translation>
        </message>
        <message>
            <source>The tanks {tanks} have no area, and are given {area}.</source>
            <translation>배수지 {tanks}은(는) 면적이 없어 {area}(으)로 두었습니다.</translation>
        </message>
        <message>
            <source>The tanks {tanks} have no max_level, and are given their level plus {freeboard}.</source>
            <translation>배수지 {tanks}은(는) max_level이 없어 현재 수위에 {freeboard}을(를) 더한 값으로 두었습니다.</translation>
        </message>
        <message>
            <source>No emitter has a negative pressure in this model's run, so BACKFLOW ALLOWED NO is left out, which EPANET 2.2 would refuse. If you close pipes in EPANET, emitters may draw water in.</source>
            <translation>이 모형의 해석에서 부압이 걸리는 이미터가 없어, EPANET 2.2가 거부하는 BACKFLOW ALLOWED NO를 생략했습니다. EPANET에서 관로를 닫으면 이미터로 물이 역유입될 수 있습니다.</translation>
        </message>
        <message>
            <source>The limited reservoirs {reservoirs} are written as tanks that spill, each with a junction for its inflow. Once one is empty, EPANET does not pass that inflow on, and its results are not to be trusted.</source>
            <translation>유한수원 {reservoirs}은(는) 월류하는 배수지와 유입용 절점으로 저장했습니다. 고갈된 뒤에는 EPANET이 그 유입량을 전달하지 않으므로 결과를 믿을 수 없습니다.</translation>
        </message>
        <message>
            <source>EPANET has one supply curve for all nodes, so the features' own limits and curves are left out.</source>
            <translation>EPANET은 모든 절점에 공급 곡선 하나만 쓰므로 객체별 한계값과 곡선은 제외했습니다.</translation>
        </message>
        <message>
            <source>In EPANET, each section of a skeleton and each demand along one needs a node again.</source>
            <translation>EPANET에서는 간략화 관망의 각 구간과 구간 도중의 수요마다 절점이 다시 필요합니다.</translation>
        </message>
        <message>
            <source>EPANET cannot solve what has no path to a source, so {junctions} and their pipes are left out, with {demand:.6g} of demand.</source>
            <translation>EPANET은 수원과 연결되지 않은 부분을 해석할 수 없으므로 {junctions}와 그 관로를 제외했습니다. 제외된 수요량은 {demand:.6g}입니다.</translation>
        </message>
        <message>
            <source>A run over time solves the whole network, so SKELETON_DIAMETER is not used.</source>
            <translation>시간에 따른 해석은 전체 관망을 풀기 때문에 SKELETON_DIAMETER를 쓰지 않습니다.</translation>
        </message>
        <message>
            <source>node</source>
            <translation>절점</translation>
        </message>
        <message>
            <source>START_DATE: '{text}' is not a date such as 2026-03-31. Correct it.</source>
            <translation>START_DATE: '{text}'은(는) 2026-03-31 같은 날짜가 아닙니다. 수정하십시오.</translation>
        </message>
        <message>
            <source>MAX_WATER_SITES: {count:g} is not a whole number. Correct it.</source>
            <translation>MAX_WATER_SITES: {count:g}은(는) 정수가 아닙니다. 값을 고치십시오.</translation>
        </message>
        <message>
            <source>COMPARE_DEMAND sets the demand-driven answer beside another. Set ANALYSIS to pressure.</source>
            <translation>COMPARE_DEMAND는 수요 기반 해석 결과를 다른 해석과 비교합니다. ANALYSIS를 pressure로 설정하십시오.</translation>
        </message>
        <message>
            <source>COMPARE_DEMAND is for one steady state after a break. Clear it, or DURATION, failures and what-ifs.</source>
            <translation>COMPARE_DEMAND는 파손 후의 정상상태 해석에만 씁니다. 이 설정을 끄거나 DURATION, 고장, 가정 조건을 비우십시오.</translation>
        </message>
        <message>
            <source>No break is given. Set BREAK to a pipe's id, BREAK_POINT to a point, or BREAK_LAYER; or name FAILED_PUMPS, FAILED_SOURCES, FAILED_INFLOWS, or a what-if such as CLOSE_VALVES.</source>
            <translation>파손이 지정되지 않았습니다. BREAK에 관로 ID, BREAK_POINT에 점, 또는 BREAK_LAYER를 지정하거나, FAILED_PUMPS, FAILED_SOURCES, FAILED_INFLOWS 또는 CLOSE_VALVES 같은 가정 조건을 지정하십시오.</translation>
        </message>
        <message>
            <source>SKELETON_DIAMETER is for breaks alone. Set it to 0 to study failures or what-ifs.</source>
            <translation>SKELETON_DIAMETER는 파손에만 쓸 수 있습니다. 고장이나 가정 조건을 검토하려면 0으로 설정하십시오.</translation>
        </message>
        <message>
            <source>COMPARE_DEMAND: there is nothing to compare with. {error}</source>
            <translation>COMPARE_DEMAND: 비교할 결과가 없습니다. {error}</translation>
        </message>
        <message>
            <source>The repair is counted from {time}, when the network starts. Set TIME_OF_DAY to the time of the shut-off.</source>
            <translation>복구 시간을 관망의 시작 시각인 {time}부터 계산했습니다. TIME_OF_DAY에 밸브를 잠그는 시각을 지정하십시오.</translation>
        </message>
        <message>
            <source>At its present draw a tank is empty at {time}, before the repair ends. More places may then lose their water. Run it with a DURATION to find out.</source>
            <translation>현재 유출량으로는 복구가 끝나기 전인 {time}에 배수지가 고갈됩니다. 그러면 단수 지역이 늘 수 있습니다. DURATION을 주고 실행하여 확인하십시오.</translation>
        </message>
        <message>
            <source>WORKERS: {workers:g} is not a whole number up to {most}. Correct it.</source>
            <translation>WORKERS: {workers:g}은(는) {most} 이하의 정수가 아닙니다. 수정하십시오.</translation>
        </message>
        <message>
            <source>Water age</source>
            <translation>체류시간</translation>
        </message>
        <message>
            <source>Share of the traced water</source>
            <translation>추적한 물의 비율</translation>
        </message>
        <message>
            <source>Concentration</source>
            <translation>농도</translation>
        </message>
        <message>
            <source>{unit}, highest</source>
            <translation>{unit}, 최댓값</translation>
        </message>
        <message>
            <source>{unit}, lowest</source>
            <translation>{unit}, 최솟값</translation>
        </message>
        <message>
            <source>Water from the break</source>
            <translation>파손부에서 온 물</translation>
        </message>
        <message>
            <source>Depressurised</source>
            <translation>수압 상실</translation>
        </message>
        <message>
            <source>Before the repair ends</source>
            <translation>복구가 끝나기 전</translation>
        </message>
        <message>
            <source>Within {hours:g} h of that</source>
            <translation>복구 후 {hours:g}시간 이내</translation>
        </message>
        <message>
            <source>Later</source>
            <translation>그 이후</translation>
        </message>
        <message>
            <source>supplied</source>
            <translation>공급</translation>
        </message>
        <message>
            <source>{what}, if intact</source>
            <translation>{what}(평상시)</translation>
        </message>
        <message>
            <source>Hours</source>
            <translation>시간</translation>
        </message>
        <message>
            <source>The mass that was followed does not balance. Try a shorter QUALITY_STEP.</source>
            <translation>추적한 물질의 질량 수지가 맞지 않습니다. QUALITY_STEP을 줄여 보십시오.</translation>
        </message>
        <message>
            <source>{share:.0%} of the places that draw water still have mostly the water of the start, so its true age is higher. Lengthen DURATION.</source>
            <translation>수요 지점의 {share:.0%}에는 아직 시작 시점의 물이 대부분이어서 실제 체류시간은 더 깁니다. DURATION을 늘리십시오.</translation>
        </message>
        <message>
            <source>Water from the depressurised pipes is still about at {time}, when the run ends, and may reach more places. Lengthen DURATION.</source>
            <translation>해석이 끝나는 {time}에도 수압을 잃었던 관로의 물이 남아 있어 더 많은 곳에 도달할 수 있습니다. DURATION을 늘리십시오.</translation>
        </message>
        <message>
            <source>With no REPAIR_TIME, the area to warn lacks what the water reaches once the repair is done.</source>
            <translation>REPAIR_TIME이 없으므로, 복구 후에 물이 도달하는 곳은 경고 구역에 포함되지 않습니다.</translation>
        </message>
        <message>
            <source>This is a skeleton, which lacks the water in its trimmed pipes. Its ages are too low and its residuals too high, most of all at dead ends. Use the whole network.</source>
            <translation>이 관망은 간략화되어 제거된 관로의 물이 빠져 있습니다. 특히 관말에서 체류시간은 짧게, 잔류 농도는 높게 나옵니다. 전체 관망을 사용하십시오.</translation>
        </message>
        <message>
            <source>The substance decays, so it is taken to run out under {least} mg/L. See MIN_QUALITY.</source>
            <translation>물질이 감소하므로 {least} mg/L 미만이면 소진된 것으로 봅니다. MIN_QUALITY를 참고하십시오.</translation>
        </message>
        <message>
            <source>MIN_QUALITY must be under MAX_QUALITY. Correct one, or clear it.</source>
            <translation>MIN_QUALITY는 MAX_QUALITY보다 작아야 합니다. 하나를 수정하거나 비우십시오.</translation>
        </message>
        <message>
            <source>Some of the water starts under {least:g}, and counts as outside the limits until it is replaced. Give INITIAL_QUALITY, or a WARM_UP.</source>
            <translation>일부 물은 {least:g} 미만에서 시작하므로 교체될 때까지 기준 밖으로 집계됩니다. INITIAL_QUALITY 또는 WARM_UP을 지정하십시오.</translation>
        </message>
        <message>
            <source>Running with the break: {time:.4g}</source>
            <translation>파손 상태 해석 중: {time:.4g}</translation>
        </message>
        <message>
            <source>Running: {time:.4g}</source>
            <translation>해석 중: {time:.4g}</translation>
        </message>
        <message>
            <source>depressurised</source>
            <translation>수압 상실</translation>
        </message>
        <message>
            <source>before the repair ends</source>
            <translation>복구 완료 전</translation>
        </message>
        <message>
            <source>within {hours:g} h of that</source>
            <translation>복구 후 {hours:g}시간 이내</translation>
        </message>
        <message>
            <source>later</source>
            <translation>그 이후</translation>
        </message>
        <message>
            <source>a repair_time that is no length of time, such as '{text}'</source>
            <translation>소요 시간으로 읽을 수 없는 repair_time(예: '{text}')</translation>
        </message>
        <message>
            <source>Write hours in the field {column}, as in 4, 2.5 or 90 min.</source>
            <translation>{column} 필드에 4, 2.5 또는 90 min처럼 시간을 입력하세요.</translation>
        </message>
        <message>
            <source>a break_time before the run starts, at {start}</source>
            <translation>해석 시작({start})보다 이른 break_time</translation>
        </message>
        <message>
            <source>Correct it, or set an earlier START_DATE.</source>
            <translation>값을 고치거나 START_DATE를 더 이르게 설정하세요.</translation>
        </message>
        <message>
            <source>{label}: a clock time with no date is taken to be in the 24 hours from {start}, so {first} comes first. For a later day, add the date, or write as in 06:00 +1d.</source>
            <translation>{label}: 날짜가 없는 시각은 {start}부터 24시간 이내로 보므로 {first}이(가) 가장 먼저입니다. 다음 날 이후라면 날짜를 넣거나 06:00 +1d처럼 입력하세요.</translation>
        </message>
        <message>
            <source>a break_time that cannot be read, such as '{text}'</source>
            <translation>읽을 수 없는 break_time(예: '{text}')</translation>
        </message>
        <message>
            <source>Write hours from the start, a clock time such as 22:00, or 2026-03-31 22:00.</source>
            <translation>해석 시작 후 경과 시간, 22:00 같은 시각 또는 2026-03-31 22:00 형식으로 입력하세요.</translation>
        </message>
        <message>
            <source>a date in which the day cannot be told from the month</source>
            <translation>일과 월을 구분할 수 없는 날짜</translation>
        </message>
        <message>
            <source>Write it as in 2026-03-31, or set START_DATE to the day of the first break.</source>
            <translation>2026-03-31처럼 입력하거나 START_DATE를 첫 파손 날짜로 설정하세요.</translation>
        </message>
        <message>
            <source>{features} with a date and no time, so taken to break at 00:00.</source>
            <translation>{features}: 날짜만 있고 시각이 없어 00:00에 파손된 것으로 봅니다.</translation>
        </message>
        <message>
            <source>{features} with a time zone, which is passed over. Check that the times are those of the town's clock.</source>
            <translation>{features}: 시간대 표기는 무시합니다. 현지 시각이 맞는지 확인하세요.</translation>
        </message>
        <message>
            <source>Break, by order of repair</source>
            <translation>파손(복구 순서)</translation>
        </message>
        <message>
            <source>Valves for each repair</source>
            <translation>복구별 밸브</translation>
        </message>
        <message>
            <source>The best order of all is {order}.</source>
            <translation>모든 순서 중 최선은 {order}입니다.</translation>
        </message>
        <message>
            <source>The best order that was found is {order}.</source>
            <translation>탐색으로 찾은 최선의 순서는 {order}입니다.</translation>
        </message>
        <message>
            <source>It loses {own:,.0f} of supply, against {pipe:,.0f} with the largest pipe first, and {outage:,.0f} with the largest outage first.</source>
            <translation>이 순서의 공급 손실은 {own:,.0f}이며, 큰 관로 우선 시에는 {pipe:,.0f}, 큰 단수 우선 시에는 {outage:,.0f}입니다.</translation>
        </message>
        <message>
            <source>% of the demand</source>
            <translation>수요 대비 %</translation>
        </message>
        <message>
            <source>supplied, if intact</source>
            <translation>평상시 공급량</translation>
        </message>
        <message>
            <source>Junctions</source>
            <translation>절점</translation>
        </message>
        <message>
            <source>without water</source>
            <translation>단수</translation>
        </message>
        <message>
            <source>Hours from {time}</source>
            <translation>{time}부터의 경과 시간(h)</translation>
        </message>
        <message>
            <source>The crews' work</source>
            <translation>작업반 일정</translation>
        </message>
        <message>
            <source>A line shows how long a break waits, and a bar its repair.</source>
            <translation>선은 파손의 대기 시간을, 막대는 복구 작업을 나타냅니다.</translation>
        </message>
        <message>
            <source>Crew {number}</source>
            <translation>작업반 {number}</translation>
        </message>
        <message>
            <source>BREAK: {count:,} breaks are too many to order. Give up to {most}.</source>
            <translation>BREAK: 파손 {count:,}건은 순서를 정하기에 너무 많습니다. {most}건 이하로 입력하세요.</translation>
        </message>
        <message>
            <source>No break is given. Set BREAK to the ids of the broken pipes, or give BREAK_LAYER.</source>
            <translation>파손이 지정되지 않았습니다. BREAK에 파손 관로의 ID를 입력하거나 BREAK_LAYER를 지정하세요.</translation>
        </message>
        <message>
            <source>REPAIR_TIME is missing or 0. Set it to the hours that a crew needs for one break.</source>
            <translation>REPAIR_TIME이 없거나 0입니다. 한 작업반이 파손 한 건을 복구하는 데 걸리는 시간을 입력하세요.</translation>
        </message>
        <message>
            <source>every break has its own</source>
            <translation>모든 파손에 자체 값이 있음</translation>
        </message>
        <message>
            <source>no geometry and no pipe</source>
            <translation>도형과 pipe 값이 모두 없음</translation>
        </message>
        <message>
            <source>Give one, or delete them.</source>
            <translation>둘 중 하나를 입력하거나 삭제하세요.</translation>
        </message>
        <message>
            <source>{features} drawn on another pipe than the field {column} names. The drawing is taken. Check both.</source>
            <translation>{features}: {column} 필드의 관로와 다른 관로 위에 그려져 있습니다. 그려진 위치를 사용합니다. 둘 다 확인하세요.</translation>
        </message>
        <message>
            <source>Fill the field {column}, or set REPAIR_TIME.</source>
            <translation>{column} 필드를 채우거나 REPAIR_TIME을 설정하세요.</translation>
        </message>
        <message>
            <source>no repair_time</source>
            <translation>repair_time 없음</translation>
        </message>
        <message>
            <source>{features} with no {field}, so {parameter} holds for them.</source>
            <translation>{features}: {field} 값이 없어 {parameter}을(를) 적용합니다.</translation>
        </message>
        <message>
            <source>{label}: the columns {names} are not used. If one holds a time, set FIELDS to break_layer.{field}=NAME.</source>
            <translation>{label}: {names} 열은 사용하지 않습니다. 시간이 담긴 열이 있으면 FIELDS를 break_layer.{field}=NAME으로 설정하세요.</translation>
        </message>
        <message>
            <source>One break is on {names}. It is one repair, listed as {name}.</source>
            <translation>파손 한 건이 {names}에 걸쳐 있습니다. 복구 한 건으로 보고 {name}(으)로 표시합니다.</translation>
        </message>
        <message>
            <source>The break in {names} is over {days:g} days from the start, or its repair takes that long. Give the breaks of one event, and check their times and START_DATE.</source>
            <translation>{names}의 파손이 해석 시작에서 {days:g}일 넘게 떨어져 있거나 복구에 그만큼 걸립니다. 한 사고의 파손만 입력하고, 시각과 START_DATE를 확인하세요.</translation>
        </message>
        <message>
            <source>The break in {names} is given more than once, and each is a repair of its own.</source>
            <translation>{names}의 파손이 두 번 이상 입력되었으며, 각각 별도의 복구로 봅니다.</translation>
        </message>
        <message>
            <source>BURST_DIAMETER has no effect: a burst needs a broken pipe, hydraulics and a RESPONSE_TIME.</source>
            <translation>BURST_DIAMETER가 적용되지 않습니다. 파손부 누수에는 파손 관로, 수리해석, RESPONSE_TIME이 필요합니다.</translation>
        </message>
        <message>
            <source>CREWS: {count:g} is not a whole number. Correct it.</source>
            <translation>CREWS: {count:g}은(는) 정수가 아닙니다. 값을 고치세요.</translation>
        </message>
        <message>
            <source>DURATION: the run ends at {hours:g} h, before the break in {names}. Lengthen it, or clear it.</source>
            <translation>DURATION: 해석이 {names}의 파손보다 이른 {hours:g} h에 끝납니다. 기간을 늘리거나 비워 두세요.</translation>
        </message>
        <message>
            <source>Trying orders of repair: {share:.0%}</source>
            <translation>복구 순서 검토 중: {share:.0%}</translation>
        </message>
        <message>
            <source>With over {most} breaks, not every order can be tried. This is the best that a heuristic search found, and a better one may exist.</source>
            <translation>파손이 {most}건을 넘으면 모든 순서를 검토할 수 없습니다. 휴리스틱 탐색으로 찾은 최선이며, 더 나은 순서가 있을 수 있습니다.</translation>
        </message>
        <message>
            <source>The search was cut short by SEARCH_TIME, so a better order may exist. Lengthen it.</source>
            <translation>SEARCH_TIME 때문에 탐색이 중단되어 더 나은 순서가 있을 수 있습니다. 시간을 늘리세요.</translation>
        </message>
        <message>
            <source>{count:,} of the orders tried have no hydraulic solution, and are not offered.</source>
            <translation>검토한 순서 중 {count:,}개는 수리 해가 없어 제시하지 않습니다.</translation>
        </message>
        <message>
            <source>This order serves the priority customers first, and so loses more in all than a simple rule would.</source>
            <translation>이 순서는 중요 수용가를 우선하므로 전체 손실은 단순 규칙보다 큽니다.</translation>
        </message>
        <message>
            <source>The network has no demands, so the order keeps the customers' time without water least.</source>
            <translation>관망에 수요가 없으므로 수용가의 단수 시간이 가장 적은 순서를 택합니다.</translation>
        </message>
        <message>
            <source>The network has no demands and no customers, so the order keeps the length of dry main least.</source>
            <translation>관망에 수요와 수용가가 없으므로 단수 관로의 연장이 가장 적은 순서를 택합니다.</translation>
        </message>
        <message>
            <source>The run ends before the repair of {names} does, so the order misses some of the harm. Lengthen DURATION, or clear it.</source>
            <translation>{names}의 복구가 끝나기 전에 해석이 끝나므로 일부 피해가 순서에 반영되지 않습니다. DURATION을 늘리거나 비워 두세요.</translation>
        </message>
        <message>
            <source>The supply is still not back when the run ends, after {hours:g} h. Check whether the tanks can refill.</source>
            <translation>{hours:g} h 후 해석이 끝날 때에도 공급이 회복되지 않습니다. 배수지가 다시 찰 수 있는지 확인하세요.</translation>
        </message>
        <message>
            <source>For an overland bypass to {target}, the nearest main of another zone is {source}.</source>
            <translation>{target}까지 지상 임시 배관을 놓으려면, 다른 급수구역에서 가장 가까운 관로는 {source}입니다.</translation>
        </message>
        <message>
            <source>For an overland bypass to {target}, the nearest live main of its zone is {source}.</source>
            <translation>{target}까지 지상 임시 배관을 놓으려면, 같은 급수구역에서 급수 중인 가장 가까운 관로는 {source}입니다.</translation>
        </message>
        <message>
            <source>It is {length:,.0f} away.</source>
            <translation>거리는 {length:,.0f}입니다.</translation>
        </message>
        <message>
            <source>It has {pressure:.1f} of pressure, which gives at most {static:.1f} at the other end.</source>
            <translation>이 관로의 수압은 {pressure:.1f}이며, 반대쪽 끝에서는 최대 {static:.1f}입니다.</translation>
        </message>
        <message>
            <source>That is too much for the lowest mains, so fit a pressure reducer.</source>
            <translation>가장 낮은 관로에는 지나치게 높은 수압이므로 감압 장치를 설치하십시오.</translation>
        </message>
        <message>
            <source>Connect it to the services, and not to the shut-off main.</source>
            <translation>차단된 관로가 아니라 급수관에 연결하십시오.</translation>
        </message>
        <message>
            <source>Shut the optional valves too before it is connected.</source>
            <translation>연결하기 전에 선택 사항인 밸브도 잠그십시오.</translation>
        </message>
        <message>
            <source>It is on the edge of the shut-off segment, and would feed the break.</source>
            <translation>차단 구간의 경계에 있어 파손 지점으로 물이 들어갑니다.</translation>
        </message>
        <message>
            <source>It is recorded as inoperable.</source>
            <translation>조작 불가로 기록되어 있습니다.</translation>
        </message>
        <message>
            <source>It is given in FAILED_VALVES, so it is taken not to turn.</source>
            <translation>FAILED_VALVES에 지정되어 있어 돌릴 수 없는 것으로 봅니다.</translation>
        </message>
        <message>
            <source>A valve has the same id, so it cannot be named. Give one of them another id.</source>
            <translation>같은 ID의 밸브가 있어 지정할 수 없습니다. 둘 중 하나의 ID를 바꾸십시오.</translation>
        </message>
        <message>
            <source>Pressures were not checked. The new feed may be too weak, or too strong for the mains that it reaches.</source>
            <translation>수압은 검토하지 않았습니다. 새 공급 경로의 수압이 부족하거나, 연결되는 관로에 지나치게 높을 수 있습니다.</translation>
        </message>
        <message>
            <source>It lifts the pressure at {name} to {pressure:.1f}, above the limit of {limit:.1f} there.</source>
            <translation>{name}의 수압이 {pressure:.1f}까지 올라 그곳의 한도 {limit:.1f}을(를) 넘습니다.</translation>
        </message>
        <message>
            <source>It takes the water of others, who would have had some: {names}.</source>
            <translation>급수를 받을 수 있었던 다른 곳이 단수됩니다: {names}.</translation>
        </message>
        <message>
            <source>It empties the tank {name} {time:.1f} after the shut-off, before the repair ends.</source>
            <translation>수리가 끝나기 전, 차단 {time:.1f} 후에 배수지 {name}이(가) 고갈됩니다.</translation>
        </message>
        <message>
            <source>It lowers the pressure of others: {names}.</source>
            <translation>다른 곳의 수압이 낮아집니다: {names}.</translation>
        </message>
        <message>
            <source>It leaves live mains with no pressure at {names}, where dirt may be drawn in.</source>
            <translation>{names}에서 통수 중인 관로의 수압이 없어져 오염물이 빨려 들어갈 수 있습니다.</translation>
        </message>
        <message>
            <source>The pressure at {name} is {rise:.1f} above its usual one, which a weak main may not stand.</source>
            <translation>{name}의 수압이 평소보다 {rise:.1f} 높아져 약한 관로는 견디지 못할 수 있습니다.</translation>
        </message>
        <message>
            <source>It draws on the tank {name}, whose size is not known.</source>
            <translation>크기를 알 수 없는 배수지 {name}의 물을 끌어 씁니다.</translation>
        </message>
        <message>
            <source>At this draw the tank {name} lasts {hours:.1f} h. Run it with a DURATION to check the plan.</source>
            <translation>이 유출량이면 배수지 {name}은(는) {hours:.1f}시간 버팁니다. DURATION을 지정해 방안을 확인하십시오.</translation>
        </message>
        <message>
            <source>{name} is doubtful: it may be on another pipe, or not be as its record says.</source>
            <translation>{name}은(는) 불확실합니다. 다른 관로에 있거나 기록과 다를 수 있습니다.</translation>
        </message>
        <message>
            <source>{name} is no standby pump: a control has switched it off for the moment. Put it on manual, and watch the tanks that it fills.</source>
            <translation>{name}은(는) 예비 펌프가 아니며, 제어가 잠시 정지시킨 것입니다. 수동으로 전환하고, 이 펌프가 채우는 배수지를 지켜보십시오.</translation>
        </message>
        <message>
            <source>A control works {name}. Put it on manual, or the control will undo the change.</source>
            <translation>{name}은(는) 제어로 작동합니다. 수동으로 전환하지 않으면 제어가 조작을 되돌립니다.</translation>
        </message>
        <message>
            <source>{name} is a closed pipe, and no valve is recorded as closing it. Find out why it is closed, and flush it.</source>
            <translation>{name}은(는) 닫힌 관로이지만 이를 닫은 밸브의 기록이 없습니다. 닫힌 이유를 확인하고 관을 세척하십시오.</translation>
        </message>
        <message>
            <source>Set {name} to {pressure}</source>
            <translation>{name}을(를) {pressure}(으)로 설정</translation>
        </message>
        <message>
            <source>Start {name}</source>
            <translation>{name} 가동</translation>
        </message>
        <message>
            <source>Open {name}</source>
            <translation>{name} 열기</translation>
        </message>
        <message>
            <source>Shut {name}</source>
            <translation>{name} 잠그기</translation>
        </message>
        <message>
            <source>1 junction</source>
            <translation>절점 1개</translation>
        </message>
        <message>
            <source>{count:,} junctions</source>
            <translation>절점 {count:,}개</translation>
        </message>
        <message>
            <source>1 customer</source>
            <translation>수용가 1곳</translation>
        </message>
        <message>
            <source>{count:,} customers</source>
            <translation>수용가 {count:,}곳</translation>
        </message>
        <message>
            <source>Bypass from another zone</source>
            <translation>다른 급수구역에서 오는 임시 배관</translation>
        </message>
        <message>
            <source>Bypass from the same zone</source>
            <translation>같은 급수구역에서 오는 임시 배관</translation>
        </message>
        <message>
            <source>Plans to restore the supply</source>
            <translation>급수 복구 방안</translation>
        </message>
        <message>
            <source>Trying plan {number:,}</source>
            <translation>{number:,}번째 방안 모의 중</translation>
        </message>
        <message>
            <source>It could not be solved, so it is not offered. {error}</source>
            <translation>해를 구하지 못해 제안하지 않습니다. {error}</translation>
        </message>
        <message>
            <source>With ANALYSIS set to segment, the water is not followed from its sources, so no plan can be found. Give a source, and set ANALYSIS to connectivity or pressure.</source>
            <translation>ANALYSIS가 segment이면 수원에서부터 물을 추적하지 않으므로 방안을 찾을 수 없습니다. 수원을 지정하고 ANALYSIS를 connectivity 또는 pressure로 설정하십시오.</translation>
        </message>
        <message>
            <source>The valves are not shut at any time of the run, so there is no repair to plan for. Lengthen DURATION or REPAIR_TIME.</source>
            <translation>모의 기간 중 밸브가 잠겨 있는 때가 없어 방안을 세울 수리 기간이 없습니다. DURATION 또는 REPAIR_TIME을 늘리십시오.</translation>
        </message>
        <message>
            <source>{parameter}: {value:g} is not a whole number. Correct it.</source>
            <translation>{parameter}: {value:g}은(는) 정수가 아닙니다. 수정하십시오.</translation>
        </message>
        <message>
            <source>Nobody is short of water, so there is nothing to restore.</source>
            <translation>물이 부족한 곳이 없어 복구할 것이 없습니다.</translation>
        </message>
        <message>
            <source>Nothing helps. Only those on the shut-off segment lose their water, and no valve can reach them without feeding the break.</source>
            <translation>효과 있는 방안이 없습니다. 차단 구간에 있는 곳만 단수되며, 파손 지점에 물을 보내지 않고는 어떤 밸브로도 급수할 수 없습니다.</translation>
        </message>
        <message>
            <source>{plan}. This restores the supply of {who}.</source>
            <translation>{plan}. 이렇게 하면 {who}의 급수가 복구됩니다.</translation>
        </message>
        <message>
            <source>{plan}. This eases the shortage.</source>
            <translation>{plan}. 이렇게 하면 물 부족이 완화됩니다.</translation>
        </message>
        <message>
            <source>Dry or at low pressure even so: {who}.</source>
            <translation>그래도 단수 또는 저수압인 곳: {who}.</translation>
        </message>
        <message>
            <source>Nothing helps. There is nothing to open: the network has no closed valve or pipe, standby pump or PRV that a crew may switch. If it should have, check the status of its valves.</source>
            <translation>효과 있는 방안이 없습니다. 열 수 있는 것이 없습니다. 관망에 작업반이 조작할 수 있는 닫힌 밸브나 관로, 예비 펌프, 감압밸브가 없습니다. 있어야 한다면 밸브의 상태를 확인하십시오.</translation>
        </message>
        <message>
            <source>None of the plans that were tried helps.</source>
            <translation>모의한 방안 가운데 효과 있는 것이 없습니다.</translation>
        </message>
        <message>
            <source>Nothing helps. No plan was found that restores any supply within the limits.</source>
            <translation>효과 있는 방안이 없습니다. 한도 안에서 급수를 복구하는 방안을 찾지 못했습니다.</translation>
        </message>
        <message>
            <source>The search was cut short after {count:,} trials, so a better plan may exist. Raise MAX_TRIALS to search on.</source>
            <translation>{count:,}회 모의 후 탐색이 중단되어 더 나은 방안이 있을 수 있습니다. 계속 탐색하려면 MAX_TRIALS를 높이십시오.</translation>
        </message>
        <message>
            <source>The search was cut short by MAX_ACTIONS ({count}). A longer plan would reach others who are cut off, so raise it.</source>
            <translation>MAX_ACTIONS({count}) 때문에 탐색이 중단되었습니다. 조작을 늘리면 고립된 다른 곳에도 급수할 수 있으니 이 값을 높이십시오.</translation>
        </message>
        <message>
            <source>{plan} would restore more, at a price. {price}</source>
            <translation>{plan}: 더 많이 복구하지만 대가가 따릅니다. {price}</translation>
        </message>
        <message>
            <source>A worker was lost, perhaps for lack of memory. The other scenarios are solved on one core.</source>
            <translation>메모리 부족 등으로 작업 프로세스가 종료되었습니다. 나머지 시나리오는 코어 하나로 계산합니다.</translation>
        </message>
        <message>
            <source>Scenario {number:,} of {count:,}</source>
            <translation>시나리오 {number:,}/{count:,}</translation>
        </message>
        <message>
            <source>Scenarios, '{name}': {error}</source>
            <translation>시나리오 '{name}': {error}</translation>
        </message>
        <message>
            <source>Nothing breaks or fails in this scenario.</source>
            <translation>이 시나리오에는 파손이나 고장이 없습니다.</translation>
        </message>
        <message>
            <source>The scenarios {names} have no solution, and so no figures. See their notes.</source>
            <translation>다음 시나리오는 해를 구하지 못해 결과가 없습니다: {names}. notes 열을 확인하십시오.</translation>
        </message>
        <message>
            <source>Some scenarios have guesses or doubts of their own. See the column notes.</source>
            <translation>일부 시나리오에는 별도의 추정이나 의심 사항이 있습니다. notes 열을 확인하십시오.</translation>
        </message>
        <message>
            <source>{rows} of the table has no name, and is a scenario of its own</source>
            <translation>표의 {rows}은(는) 이름이 없어 별도의 시나리오로 봅니다</translation>
        </message>
        <message>
            <source>row {row}</source>
            <translation>{row}행</translation>
        </message>
        <message>
            <source>Name it.</source>
            <translation>이름을 붙이십시오.</translation>
        </message>
        <message>
            <source>a negative demand_factor</source>
            <translation>demand_factor가 음수임</translation>
        </message>
        <message>
            <source>If it is in percent, write % in the heading.</source>
            <translation>백분율이면 열 제목에 %를 적으십시오.</translation>
        </message>
        <message>
            <source>over {factor:g} times the demand</source>
            <translation>수요량의 {factor:g}배를 넘음</translation>
        </message>
        <message>
            <source>a break_point that cannot be read</source>
            <translation>break_point를 읽을 수 없음</translation>
        </message>
        <message>
            <source>Write x,y in the pipes' CRS, with decimal points.</source>
            <translation>관로 좌표계의 x,y를 적고, 소수점에는 마침표를 쓰십시오.</translation>
        </message>
        <message>
            <source>valve_settings that cannot be read</source>
            <translation>읽을 수 없는 valve_settings</translation>
        </message>
        <message>
            <source>Write them as in PRV1=45m; FCV2=12 L/s.</source>
            <translation>PRV1=45m; FCV2=12 L/s와 같이 적으십시오.</translation>
        </message>
        <message>
            <source>{label}: the rows of '{name}' have different demand factors. Give it one.</source>
            <translation>{label}: '{name}'의 행마다 수요량 배율이 다릅니다. 하나로 맞추십시오.</translation>
        </message>
        <message>
            <source>the columns {names} are not used</source>
            <translation>{names} 열은 사용하지 않습니다</translation>
        </message>
        <message>
            <source>It reads {names}.</source>
            <translation>읽는 열은 {names}입니다.</translation>
        </message>
        <message>
            <source>Varying {factor}</source>
            <translation>{factor} 변동 해석 중</translation>
        </message>
        <message>
            <source>There is no solution at an end of {names}, which may matter most. Narrow FACTORS.</source>
            <translation>{names}의 상한 또는 하한에서 해가 없으며, 이 인자의 영향이 가장 클 수 있습니다. FACTORS의 폭을 줄이십시오.</translation>
        </message>
        <message>
            <source>Share of the demand supplied</source>
            <translation>수요량 대비 공급률</translation>
        </message>
        <message>
            <source>Mean pressure where water is drawn ({unit})</source>
            <translation>수요 지점의 평균 수압({unit})</translation>
        </message>
        <message>
            <source>Lowest pressure where water is drawn ({unit})</source>
            <translation>수요 지점의 최저 수압({unit})</translation>
        </message>
        <message>
            <source>Mean quality where water is drawn ({unit})</source>
            <translation>수요 지점의 평균 수질({unit})</translation>
        </message>
        <message>
            <source>Pressure at {node} ({unit})</source>
            <translation>{node}의 수압({unit})</translation>
        </message>
        <message>
            <source>Quality at {node} ({unit})</source>
            <translation>{node}의 수질({unit})</translation>
        </message>
        <message>
            <source>FACTORS: '{name}' is not a factor. Use one of {factors}.</source>
            <translation>FACTORS: '{name}'은(는) 인자가 아닙니다. 다음 중 하나를 사용하십시오: {factors}.</translation>
        </message>
        <message>
            <source>FACTORS: this run has nothing that {factor} acts on. Use one of {factors}.</source>
            <translation>FACTORS: 이번 실행에는 {factor}이(가) 작용할 대상이 없습니다. 다음 중 하나를 사용하십시오: {factors}.</translation>
        </message>
        <message>
            <source>FACTORS: the minimum and the required pressure are only {gap:g} apart, so their spreads would make them cross. Narrow the spreads.</source>
            <translation>FACTORS: 최소 수압과 필요 수압의 차가 {gap:g}뿐이어서 변동시키면 서로 역전됩니다. 변동 폭을 줄이십시오.</translation>
        </message>
        <message>
            <source>These spreads are guesses: {spreads}. Give your own in FACTORS.</source>
            <translation>다음 변동 폭은 추정값입니다: {spreads}. FACTORS에 직접 입력하십시오.</translation>
        </message>
        <message>
            <source>FACTORS: '{text}' is no spread for {factor}. Give a number of percent, above 0 and under 100.</source>
            <translation>FACTORS: '{text}'은(는) {factor}의 변동 폭이 될 수 없습니다. 0보다 크고 100보다 작은 백분율을 입력하십시오.</translation>
        </message>
        <message>
            <source>FACTORS: '{text}' is no spread for {factor}. Give a number of {unit} above 0.</source>
            <translation>FACTORS: '{text}'은(는) {factor}의 변동 폭이 될 수 없습니다. 0보다 큰 값을 {unit} 단위로 입력하십시오.</translation>
        </message>
        <message>
            <source>GROUP_BY: no layer has a field '{field}' (Pipes has: {known}). Name one, or clear it.</source>
            <translation>GROUP_BY: '{field}' 필드가 있는 레이어가 없습니다(관로의 필드: {known}). 있는 필드를 지정하거나 비우십시오.</translation>
        </message>
        <message>
            <source>GROUP_BY: the field {field} has {count:,} values, and the limit is {most}. Choose a field with fewer, such as the material.</source>
            <translation>GROUP_BY: {field} 필드의 값이 {count:,}가지로 한도({most})를 넘습니다. 관종처럼 값의 종류가 적은 필드를 선택하십시오.</translation>
        </message>
        <message>
            <source>Where the zone is least sure</source>
            <translation>등급이 가장 불확실한 곳</translation>
        </message>
        <message>
            <source>largest swing of the quality</source>
            <translation>수질의 최대 변동</translation>
        </message>
        <message>
            <source>chance that the zone is right</source>
            <translation>등급이 맞을 확률</translation>
        </message>
        <message>
            <source>Not in the model</source>
            <translation>모형에 없음</translation>
        </message>
        <message>
            <source>{unit}, largest swing of the pressure</source>
            <translation>{unit}, 수압의 최대 변동</translation>
        </message>
        <message>
            <source>This is a skeleton, whose trimmed pipes are not varied and hold no water. The ranges behind them are too narrow. Use the whole network.</source>
            <translation>간략화한 관망이므로 제거된 관로는 변동되지 않고 물도 담지 않습니다. 그 하류의 범위는 실제보다 좁습니다. 전체 관망을 사용하십시오.</translation>
        </message>
        <message>
            <source>{names}: this has no effect without QUALITY. Set that, or clear it.</source>
            <translation>{names}: QUALITY가 없으면 효과가 없습니다. QUALITY를 설정하거나 이 값을 비우십시오.</translation>
        </message>
        <message>
            <source>PLOT: the tornado chart is of one factor at a time. Clear it, or set METHOD to both.</source>
            <translation>PLOT: 토네이도 차트는 인자를 하나씩 바꿀 때만 그립니다. 비우거나 METHOD를 both로 설정하십시오.</translation>
        </message>
        <message>
            <source>{name}: {value:g} is not a whole number up to {most:,}. Correct it.</source>
            <translation>{name}: {value:g}은(는) {most:,} 이하의 정수가 아닙니다. 수정하십시오.</translation>
        </message>
        <message>
            <source>Sampling: {done:,} of {samples:,}</source>
            <translation>표본 해석 중: {done:,}/{samples:,}</translation>
        </message>
        <message>
            <source>{samples} had no solution, and may be the worst. The ranges and probabilities are of the others. Narrow FACTORS.</source>
            <translation>{samples}은(는) 해가 없으며 최악의 경우일 수 있습니다. 범위와 확률은 나머지 표본으로 구했습니다. FACTORS의 폭을 줄이십시오.</translation>
        </message>
        <message>
            <source>{count:,} of the customers, with the priority customers {ids}</source>
            <translation>수용가 {count:,}곳(중요 수용가 {ids} 포함)</translation>
        </message>
        <message>
            <source>{count:,} of the customers ({ids})</source>
            <translation>수용가 {count:,}곳({ids})</translation>
        </message>
        <message>
            <source>{count:,} of the junctions ({ids})</source>
            <translation>절점 {count:,}개({ids})</translation>
        </message>
        <message>
            <source>the demand along {ids}</source>
            <translation>{ids} 관로변의 수요</translation>
        </message>
        <message>
            <source>Do them at different times, or check that this is intended.</source>
            <translation>서로 다른 시간에 시행하거나, 의도한 것인지 확인하십시오.</translation>
        </message>
        <message>
            <source>The jobs {job} and {other} together do harm that neither does alone, to {harmed}. {cure}</source>
            <translation>공사 {job}과(와) {other}이(가) 겹치면 각각으로는 없던 피해가 생깁니다. 피해 대상: {harmed}. {cure}</translation>
        </message>
        <message>
            <source>The job shuts off more than {most} separate segments. They are simulated all together, but not in pairs.</source>
            <translation>이 공사는 서로 떨어진 차단 구간이 {most}개를 넘습니다. 모두 함께 해석하지만, 둘씩 짝지어 검토하지는 않습니다.</translation>
        </message>
        <message>
            <source>The planned jobs {jobs} begin before the run does. What they draw from the tanks until then is not counted.</source>
            <translation>계획된 공사 {jobs}은(는) 해석보다 먼저 시작합니다. 그때까지 탱크에서 줄어든 물은 반영되지 않습니다.</translation>
        </message>
        <message>
            <source>The planned jobs {jobs} lie outside the run, and are not tried.</source>
            <translation>계획된 공사 {jobs}은(는) 해석 기간 밖이므로 검토하지 않습니다.</translation>
        </message>
        <message>
            <source>Trying the jobs {job} and {other}</source>
            <translation>공사 {job}과(와) {other} 검토 중</translation>
        </message>
        <message>
            <source>The jobs {job} and {other} could not be tried together, so they may clash. {error}</source>
            <translation>공사 {job}과(와) {other}을(를) 함께 해석하지 못했으므로 서로 간섭할 수 있습니다. {error}</translation>
        </message>
        <message>
            <source>The best start that clashes with no planned job is {hour}. For its sheet and notices, set EARLIEST and LATEST to that.</source>
            <translation>계획된 어느 공사와도 간섭하지 않는 최적 시작 시각은 {hour}입니다. 그 시각의 작업 지시서와 안내문을 얻으려면 EARLIEST와 LATEST를 그 시각으로 지정하십시오.</translation>
        </message>
        <message>
            <source>No start in the window is clear of the planned jobs. Move one of the jobs.</source>
            <translation>이 시간대에는 계획된 공사와 간섭하지 않는 시작 시각이 없습니다. 어느 한 공사의 일정을 옮기십시오.</translation>
        </message>
        <message>
            <source>{names}: this has no effect without OUTPUT_LETTERS.</source>
            <translation>{names}: OUTPUT_LETTERS가 없으면 효과가 없습니다.</translation>
        </message>
        <message>
            <source>ADDRESS_FIELDS has no effect, since there are no customers.</source>
            <translation>수용가가 없으므로 ADDRESS_FIELDS는 효과가 없습니다.</translation>
        </message>
        <message>
            <source>The notices have no date, and say so. Set START_DATE to the day of the work.</source>
            <translation>안내문에 날짜가 없어 미정으로 표시됩니다. START_DATE를 공사일로 지정하십시오.</translation>
        </message>
        <message>
            <source>The letters cannot name the area. Give STREETS with their names, or NOTICE_AREA.</source>
            <translation>안내문에 대상 지역의 이름을 쓸 수 없습니다. 도로명이 있는 STREETS 또는 NOTICE_AREA를 지정하십시오.</translation>
        </message>
        <message>
            <source>ADDRESS_FIELDS: the customers have no field {names} (they have: {columns}). Correct it.</source>
            <translation>ADDRESS_FIELDS: 수용가에 {names} 필드가 없습니다(있는 필드: {columns}). 바로잡으십시오.</translation>
        </message>
        <message>
            <source>The letters are addressed from the fields {names}. To use others, set ADDRESS_FIELDS.</source>
            <translation>안내문의 받는 사람은 {names} 필드에서 읽습니다. 다른 필드를 쓰려면 ADDRESS_FIELDS를 지정하십시오.</translation>
        </message>
        <message>
            <source>The customers have no field of names or addresses, so each letter has only the id. Set ADDRESS_FIELDS.</source>
            <translation>수용가에 성명이나 주소 필드가 없어 안내문에 ID만 표시됩니다. ADDRESS_FIELDS를 지정하십시오.</translation>
        </message>
        <message>
            <source>neither a pipe nor a geometry</source>
            <translation>관로도 도형도 없음</translation>
        </message>
        <message>
            <source>Fill the field pipe.</source>
            <translation>pipe 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>no repair_time that can be read</source>
            <translation>읽을 수 있는 repair_time이 없음</translation>
        </message>
        <message>
            <source>Give the hours, such as 4 or 1:30.</source>
            <translation>4 또는 1:30과 같이 시간을 입력하십시오.</translation>
        </message>
        <message>
            <source>Write it as 2026-03-31 22:00, with the year first, or as 22:00 for the day of the work.</source>
            <translation>2026-03-31 22:00과 같이 연도부터 쓰거나, 공사 당일이면 22:00과 같이 쓰십시오.</translation>
        </message>
        <message>
            <source>no start that can be read</source>
            <translation>읽을 수 있는 시작 시각이 없음</translation>
        </message>
        <message>
            <source>Write it as 2026-03-31, with the year first.</source>
            <translation>2026-03-31과 같이 연도부터 쓰십시오.</translation>
        </message>
        <message>
            <source>a date that cannot be read, or that could be either of two days</source>
            <translation>날짜를 읽을 수 없거나 두 가지로 읽힘</translation>
        </message>
        <message>
            <source>Set START_DATE to the day of this job.</source>
            <translation>START_DATE를 이 공사의 날짜로 지정하십시오.</translation>
        </message>
        <message>
            <source>a date, while this job has none</source>
            <translation>날짜가 있으나 이 공사에는 날짜가 없음</translation>
        </message>
        <message>
            <source>Give the date if it is another.</source>
            <translation>다른 날이면 날짜를 입력하십시오.</translation>
        </message>
        <message>
            <source>no date, so taken to be on the day of the work</source>
            <translation>날짜가 없어 공사 당일로 간주함</translation>
        </message>
        <message>
            <source>If that is not the local time, write the local time.</source>
            <translation>현지 시각이 아니면 현지 시각으로 쓰십시오.</translation>
        </message>
        <message>
            <source>a time zone in the start, which is read as its clock shows</source>
            <translation>시작 시각에 시간대가 있으나 적힌 시각 그대로 읽음</translation>
        </message>
        <message>
            <source>If the field holds only dates, add the hours.</source>
            <translation>필드에 날짜만 있다면 시각을 덧붙이십시오.</translation>
        </message>
        <message>
            <source>a start at midnight</source>
            <translation>시작 시각이 자정임</translation>
        </message>
        <message>
            <source>Planned shutdown</source>
            <translation>계획 단수</translation>
        </message>
        <message>
            <source>REPAIR_TIME: with 0, nothing is shut off. Give the hours that the work takes.</source>
            <translation>REPAIR_TIME: 0이면 아무것도 차단되지 않습니다. 공사에 걸리는 시간을 지정하십시오.</translation>
        </message>
        <message>
            <source>No start has a solution. With a start at {hour}: {error}</source>
            <translation>해가 있는 시작 시각이 없습니다. {hour}에 시작할 때: {error}</translation>
        </message>
        <message>
            <source>Start the work at {hour}.</source>
            <translation>{hour}에 공사를 시작하십시오.</translation>
        </message>
        <message>
            <source>Start the work at {hour}. The other starts do the same harm.</source>
            <translation>{hour}에 공사를 시작하십시오. 다른 시작 시각도 피해가 같습니다.</translation>
        </message>
        <message>
            <source>Start the work at {hour}, the least harmful of {count} starts.</source>
            <translation>{hour}에 공사를 시작하십시오. 검토한 {count}개 시작 시각 중 피해가 가장 적습니다.</translation>
        </message>
        <message>
            <source>The starts at {hours} have no solution, so none of them is chosen. See the notes in the table starts.</source>
            <translation>시작 시각 {hours}은(는) 해가 없어 선택 대상에서 제외했습니다. starts 표의 비고를 보십시오.</translation>
        </message>
        <message>
            <source>With a start at {hours}, some places are still short when the run ends, so some of the harm is not counted. Lengthen DURATION.</source>
            <translation>{hours}에 시작하면 해석이 끝날 때에도 물이 부족한 곳이 있어 피해의 일부가 집계되지 않습니다. DURATION을 늘리십시오.</translation>
        </message>
        <message>
            <source>The best start is after midnight, at {hour} on {day}, and the notices have that date. If you mean the night that follows that day, set START_DATE to {next_day}.</source>
            <translation>최적 시작 시각은 자정을 넘긴 {day} {hour}이며, 안내문에도 그 날짜가 적힙니다. 그날 밤에서 이어지는 새벽을 뜻한다면 START_DATE를 {next_day}(으)로 지정하십시오.</translation>
        </message>
        <message>
            <source>Trying a start at {hour}</source>
            <translation>{hour} 시작 검토 중</translation>
        </message>
        <message>
            <source>Some places are still short when the run ends.</source>
            <translation>해석이 끝날 때에도 물이 부족한 곳이 있습니다.</translation>
        </message>
        <message>
            <source>Hour of the start</source>
            <translation>시작 시각(시)</translation>
        </message>
        <message>
            <source>best start</source>
            <translation>최적 시작</translation>
        </message>
        <message>
            <source>all demand</source>
            <translation>전체 수요</translation>
        </message>
        <message>
            <source>priority customers</source>
            <translation>중요 수용가</translation>
        </message>
        <message>
            <source>affected</source>
            <translation>피해</translation>
        </message>
        <message>
            <source>Supply lost, by start</source>
            <translation>시작 시각별 공급 손실</translation>
        </message>
        <message>
            <source>Places affected, by start</source>
            <translation>시작 시각별 피해 대상</translation>
        </message>
        <message>
            <source>{parameter}: {hours:g} is no hour of the day. Give one from 0 to 24, such as 22:00.</source>
            <translation>{parameter}: {hours:g}은(는) 하루 중의 시각이 아닙니다. 22:00과 같이 0에서 24 사이로 지정하십시오.</translation>
        </message>
        <message>
            <source>DURATION: the run ends at {hours:g} h, but the repair after the latest start only at {needed:g} h, so the starts cannot be compared. Lengthen it, or clear it.</source>
            <translation>DURATION: 해석은 {hours:g} h에 끝나지만 가장 늦게 시작한 공사는 {needed:g} h에야 끝나므로 시작 시각을 비교할 수 없습니다. 늘리거나 비우십시오.</translation>
        </message>
        <message>
            <source>The demand has no pattern, so all hours are alike, but for the tanks' levels and the controls. The best start then says little. Give the demands a daily pattern, or choose the hour yourself with EARLIEST and LATEST.</source>
            <translation>수요에 패턴이 없어 탱크 수위와 제어 외에는 모든 시각이 같습니다. 따라서 최적 시작 시각은 의미가 적습니다. 수요에 일간 패턴을 지정하거나, EARLIEST와 LATEST로 시각을 직접 정하십시오.</translation>
        </message>
        <message>
            <source>MIN_DIAMETER and MAX_DIAMETER leave none of the sizes of the catalogue ({sizes}). Widen the limits, which are in {unit}, or add a size.</source>
            <translation>MIN_DIAMETER와 MAX_DIAMETER 사이에 단가표의 관경({sizes})이 하나도 없습니다. 범위({unit} 단위)를 넓히거나 관경을 추가하십시오.</translation>
        </message>
        <message>
            <source>Catalogue: the rows for {sizes} are not used, since a pipe as wide or wider costs no more. Check their prices.</source>
            <translation>단가표: {sizes}의 행은 관경이 같거나 더 큰 관이 더 비싸지 않아 사용하지 않습니다. 단가를 확인하십시오.</translation>
        </message>
        <message>
            <source>There is no CATALOGUE, so the sizes and prices are an example, and the cost is no estimate of yours. Give a table of diameter ({diameter}) and price (per {length}).</source>
            <translation>CATALOGUE가 없어 예시 관경과 단가를 썼으므로 비용은 실제 견적이 아닙니다. diameter({diameter})와 price({length}당) 열이 있는 표를 지정하십시오.</translation>
        </message>
        <message>
            <source>no diameter or no price</source>
            <translation>관경 또는 단가가 없음</translation>
        </message>
        <message>
            <source>Fill both, or delete the row.</source>
            <translation>둘 다 채우거나 행을 삭제하십시오.</translation>
        </message>
        <message>
            <source>a zero or negative price</source>
            <translation>단가가 0 이하임</translation>
        </message>
        <message>
            <source>Correct it, or delete the row.</source>
            <translation>수정하거나 행을 삭제하십시오.</translation>
        </message>
        <message>
            <source>Correct it, or write its unit beside it.</source>
            <translation>수정하거나 값 옆에 단위를 적으십시오.</translation>
        </message>
        <message>
            <source>the columns {columns} are not used</source>
            <translation>{columns} 열은 사용하지 않습니다</translation>
        </message>
        <message>
            <source>It reads diameter and price.</source>
            <translation>읽는 열은 diameter와 price입니다.</translation>
        </message>
        <message>
            <source>Put their unit in the header, as in 'diameter (mm)' or 'diameter (in)'.</source>
            <translation>열 제목에 'diameter (mm)' 또는 'diameter (in)'처럼 단위를 적으십시오.</translation>
        </message>
        <message>
            <source>{label}: the diameters ({sizes}) could be {units}. {cure}</source>
            <translation>{label}: 관경({sizes})의 단위가 불분명합니다({units}). {cure}</translation>
        </message>
        <message>
            <source>the diameters are read in the only unit that fits them, '{unit}'</source>
            <translation>관경을 값에 맞는 유일한 단위인 '{unit}'(으)로 읽었습니다</translation>
        </message>
        <message>
            <source>The design is for the demand at the start time, which is {share:.0%} of its peak. </source>
            <translation>시작 시각의 수요량(첨두의 {share:.0%})을 기준으로 설계했습니다. </translation>
        </message>
        <message>
            <source>Set DEMAND_FACTOR to {factor:.2f} for a demand as large as that.</source>
            <translation>첨두 수요량으로 설계하려면 DEMAND_FACTOR를 {factor:.2f}(으)로 설정하십시오.</translation>
        </message>
        <message>
            <source>Move the pattern.</source>
            <translation>패턴의 시작 시각을 옮기십시오.</translation>
        </message>
        <message>
            <source>no flow through them in the design, so made narrower</source>
            <translation>설계 조건에서 유량이 없어 관경을 줄임</translation>
        </message>
        <message>
            <source>If they carry water at other times, leave them out of the selection, or set KEEP_EXISTING.</source>
            <translation>다른 시간대에 물이 흐른다면 선택에서 빼거나 KEEP_EXISTING을 설정하십시오.</translation>
        </message>
        <message>
            <source>a velocity over {limit:.3g} in the design, up to {highest:.1f}</source>
            <translation>설계 유속이 {limit:.3g} 초과(최대 {highest:.1f})</translation>
        </message>
        <message>
            <source>Set MAX_VELOCITY to keep it lower.</source>
            <translation>유속을 낮추려면 MAX_VELOCITY를 설정하십시오.</translation>
        </message>
        <message>
            <source>The design raises the pressure to {pressure:,.0f} at {node}. If the pipes cannot bear that, set MAX_VELOCITY or MIN_DIAMETER.</source>
            <translation>이 설계에서는 {node}의 수압이 {pressure:,.0f}까지 올라갑니다. 관로가 견딜 수 없다면 MAX_VELOCITY 또는 MIN_DIAMETER를 설정하십시오.</translation>
        </message>
        <message>
            <source>{pump} from {before:.1f} to {after:.1f}</source>
            <translation>{pump}: {before:.1f} → {after:.1f}</translation>
        </message>
        <message>
            <source>The design throttles pumps ({pumps}). To keep their flow, leave their mains out of the selection, or set KEEP_EXISTING.</source>
            <translation>이 설계에서는 펌프 유량이 줄어듭니다({pumps}). 유량을 유지하려면 해당 관로를 선택에서 빼거나 KEEP_EXISTING을 설정하십시오.</translation>
        </message>
        <message>
            <source>{tank} by {flow:.1f}</source>
            <translation>{tank}: {flow:.1f}</translation>
        </message>
        <message>
            <source>The design makes tanks drain faster or fill more slowly ({tanks}), and does not see them empty.</source>
            <translation>이 설계에서는 배수지가 더 빨리 비거나 더 느리게 차며({tanks}), 고갈 여부는 검토하지 않았습니다.</translation>
        </message>
        <message>
            <source>At this draw, {tank} is empty in {time:.1f}.</source>
            <translation>이 유출량이면 {tank}은(는) {time:.1f} 뒤에 고갈됩니다.</translation>
        </message>
        <message>
            <source>Run {tool} on it with a DURATION.</source>
            <translation>설계 결과에 DURATION을 주고 {tool}을(를) 실행하십시오.</translation>
        </message>
        <message>
            <source>{pipe} at {velocity:.2f}</source>
            <translation>{pipe}: {velocity:.2f}</translation>
        </message>
        <message>
            <source>Pipes stay over MAX_VELOCITY: {pipes}.</source>
            <translation>MAX_VELOCITY를 넘는 관로가 남아 있습니다: {pipes}.</translation>
        </message>
        <message>
            <source>No design was found that holds. Even in the best one:</source>
            <translation>조건을 만족하는 설계를 찾지 못했습니다. 가장 나은 설계에서도 다음과 같습니다:</translation>
        </message>
        <message>
            <source>The design has two steady states, and does not hold in one. Check the control valves and pressure controls, or set STARTS to search for another.</source>
            <translation>이 설계에는 정상상태가 둘 있으며 그중 하나에서 조건을 만족하지 못합니다. 제어밸브와 수압 제어를 확인하거나 STARTS를 설정하여 다른 설계를 찾으십시오.</translation>
        </message>
        <message>
            <source>The program's diameters do not hold when rounded, so the design does not follow them.</source>
            <translation>선형계획법의 관경은 규격 관경으로 맞추면 조건을 만족하지 못하므로 설계에 반영하지 않았습니다.</translation>
        </message>
        <message>
            <source>Check the flows and their signs, widen the limits, or use METHOD cost with no FLOW_FIELD.</source>
            <translation>유량과 부호를 확인하거나, 범위를 넓히거나, FLOW_FIELD 없이 METHOD를 cost로 설정하십시오.</translation>
        </message>
        <message>
            <source>At these flows, no diameters within the limits close the loops. {cure}</source>
            <translation>이 유량으로는 범위 안의 어떤 관경도 폐회로 조건을 만족하지 못합니다. {cure}</translation>
        </message>
        <message>
            <source>At these flows, no diameters within the limits give the required pressures and velocities. {cure}</source>
            <translation>이 유량으로는 범위 안의 어떤 관경도 필요한 수압과 유속을 만족하지 못합니다. {cure}</translation>
        </message>
        <message>
            <source>Give them in {unit}, positive along the line, so that each node gets its demand.</source>
            <translation>각 절점의 수요량이 충족되도록 선의 방향을 양(+)으로 하여 {unit} 단위로 입력하십시오.</translation>
        </message>
        <message>
            <source>a flow that does not balance, by up to {flow:.3g} in {pipe}</source>
            <translation>유량 수지가 맞지 않음({pipe}에서 최대 {flow:.3g})</translation>
        </message>
        <message>
            <source>{cause}, which is evened out</source>
            <translation>{cause}, 수지를 맞추어 보정함</translation>
        </message>
        <message>
            <source>allow wider sizes</source>
            <translation>더 큰 관경 허용</translation>
        </message>
        <message>
            <source>raise MAX_VELOCITY</source>
            <translation>MAX_VELOCITY 상향</translation>
        </message>
        <message>
            <source>select more pipes</source>
            <translation>관로 추가 선택</translation>
        </message>
        <message>
            <source>lower SUPPLY_RATIO</source>
            <translation>SUPPLY_RATIO 하향</translation>
        </message>
        <message>
            <source>raise a source's head</source>
            <translation>수원 수두 상향</translation>
        </message>
        <message>
            <source>lower the required pressure</source>
            <translation>필요 수압 하향</translation>
        </message>
        <message>
            <source>join what has no path to a source</source>
            <translation>수원과 끊긴 부분 연결</translation>
        </message>
        <message>
            <source>You can {remedies}, or set ALLOW_SHORT to size for the rest.</source>
            <translation>가능한 조치: {remedies}. 또는 ALLOW_SHORT를 설정하여 나머지만 설계하십시오.</translation>
        </message>
        <message>
            <source>no flow</source>
            <translation>유량이 없음</translation>
        </message>
        <message>
            <source>Fill the field {field} for every pipe to size.</source>
            <translation>설계할 모든 관로의 {field} 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>node {id}</source>
            <translation>절점 {id}</translation>
        </message>
        <message>
            <source>a point {id}</source>
            <translation>지점 {id}</translation>
        </message>
        <message>
            <source>customer {id}</source>
            <translation>수용가 {id}</translation>
        </message>
        <message>
            <source>With {pipe} broken, {places} cannot be served: {lacks}.</source>
            <translation>{pipe} 파손 시 {places}에 공급할 수 없습니다: {lacks}.</translation>
        </message>
        <message>
            <source>In the intact network, {places} cannot be served: {lacks}.</source>
            <translation>평상시 관망에서 {places}에 공급할 수 없습니다: {lacks}.</translation>
        </message>
        <message>
            <source>So it is with {breaks}.</source>
            <translation>{breaks}에서도 마찬가지입니다.</translation>
        </message>
        <message>
            <source>{place} has no path to a source</source>
            <translation>{place} 수원과 연결되지 않음</translation>
        </message>
        <message>
            <source>{place} lacks {deficit} ({least} at best)</source>
            <translation>{place} {deficit} 부족(최선의 경우 {least})</translation>
        </message>
        <message>
            <source>{place} lacks {deficit}</source>
            <translation>{place} {deficit} 부족</translation>
        </message>
        <message>
            <source>under {pressure:.1g}</source>
            <translation>{pressure:.1g} 미만</translation>
        </message>
        <message>
            <source>A break of {pipes} cuts off demand outside its own section. No diameter helps there, so it does not count against the design. It needs another main, or more valves.</source>
            <translation>{pipes}이(가) 파손되면 차단 구간 밖의 수요도 단절됩니다. 관경으로는 해결할 수 없으므로 설계 판정에서 제외합니다. 관로나 밸브를 추가해야 합니다.</translation>
        </message>
        <message>
            <source>Pipes to lay</source>
            <translation>부설할 관로</translation>
        </message>
        <message>
            <source>{size} {unit} or more</source>
            <translation>{size} {unit} 이상</translation>
        </message>
        <message>
            <source>Under {size} {unit}</source>
            <translation>{size} {unit} 미만</translation>
        </message>
        <message>
            <source>Size not changed</source>
            <translation>관경 변경 없음</translation>
        </message>
        <message>
            <source>{label}: the prices are for one '{word}', which is no length. Say in the header how much pipe they buy, as in 'price (per m)', 'price ($/ft)' or 'price (per 6 m)'.</source>
            <translation>{label}: 단가의 기준 '{word}'은(는) 길이가 아닙니다. 열 제목에 'price (per m)', 'price ($/ft)', 'price (per 6 m)'처럼 기준 길이를 적으십시오.</translation>
        </message>
        <message>
            <source>{label}: the diameters are metric, so the prices may not be for a foot. Say in the header how much pipe they buy, as in 'price (per m)' or 'price ($/ft)'.</source>
            <translation>{label}: 관경이 미터법이므로 단가가 1피트 기준이 아닐 수 있습니다. 'price (per m)' 또는 'price ($/ft)'처럼 머리글에 기준 길이를 적으십시오.</translation>
        </message>
        <message>
            <source>the prices are read as those of {length:g}</source>
            <translation>단가를 {length:g}당 가격으로 읽었습니다</translation>
        </message>
        <message>
            <source>If they are not, correct the header.</source>
            <translation>그렇지 않으면 열 제목을 수정하십시오.</translation>
        </message>
        <message>
            <source>{label}: later runs read the design from the field {column}, which has it as the layer keeps diameters. The field diameter has it too ({unit}), and the old values are kept in the field {kept}.</source>
            <translation>{label}: 이후 실행에서는 레이어의 관경 표기 방식대로 저장한 {column} 필드에서 설계 관경을 읽습니다. diameter 필드에도 같은 값({unit})이 있으며, 이전 값은 {kept} 필드에 보관됩니다.</translation>
        </message>
        <message>
            <source>To rule that out, size a network that was made with build.</source>
            <translation>이를 피하려면 build로 만든 관망을 설계하십시오.</translation>
        </message>
        <message>
            <source>With their new diameters, these layers will stop a later run. {error} {cure}</source>
            <translation>새 관경을 적용한 이 레이어로는 이후 실행이 중단됩니다. {error} {cure}</translation>
        </message>
        <message>
            <source>With their new diameters, a later run reads these layers otherwise, and {name} gets {drop:.2f} less. Diameters tell it the trunk mains, duplicates and valves' sizes. {cure}</source>
            <translation>새 관경을 적용하면 이후 실행에서 이 레이어를 다르게 읽어 {name}의 값이 {drop:.2f}만큼 낮아집니다. 송수관, 중복 관로, 밸브 규격을 관경으로 판단하기 때문입니다. {cure}</translation>
        </message>
        <message>
            <source>SUPPLY_RATIO: {supply_ratio:g} is over 1. Give a share, such as 0.8.</source>
            <translation>SUPPLY_RATIO: {supply_ratio:g}은(는) 1보다 큽니다. 0.8 같은 비율을 입력하십시오.</translation>
        </message>
        <message>
            <source>SUPPLY_RATIO, ISOLATION and FAILED_VALVES have no effect without a break. Give BREAK, BREAK_POINT or BREAK_LAYER, or clear them.</source>
            <translation>SUPPLY_RATIO, ISOLATION, FAILED_VALVES는 파손이 없으면 효과가 없습니다. BREAK, BREAK_POINT, BREAK_LAYER 중 하나를 지정하거나 이 값들을 비우십시오.</translation>
        </message>
        <message>
            <source>Pipes: the flows are taken from the field {field}. To take another, set FLOW_FIELD.</source>
            <translation>관로: 유량을 {field} 필드에서 읽었습니다. 다른 필드를 쓰려면 FLOW_FIELD를 설정하십시오.</translation>
        </message>
        <message>
            <source>To take planned pipes in, set WORDS, as in pipes.status:planned=open.</source>
            <translation>계획 관로를 포함하려면 WORDS를 pipes.status:planned=open처럼 설정하십시오.</translation>
        </message>
        <message>
            <source>{features} out of service, or pumps or valves, so there is nothing to size. Choose pipes that carry water, or correct their status. {planned}</source>
            <translation>{features} — 사용 중이 아니거나 펌프 또는 밸브여서 설계할 대상이 없습니다. 물이 흐르는 관로를 선택하거나 상태를 수정하십시오. {planned}</translation>
        </message>
        <message>
            <source>Pipes: all features</source>
            <translation>관로: 모든 객체</translation>
        </message>
        <message>
            <source>{features} out of service, or pumps or valves, and so not sized.</source>
            <translation>{features} — 사용 중이 아니거나 펌프 또는 밸브여서 설계하지 않았습니다.</translation>
        </message>
        <message>
            <source>Fill the field {column}, set DEFAULT_DIAMETER, or select them too.</source>
            <translation>{column} 필드를 채우거나, DEFAULT_DIAMETER를 설정하거나, 이 관로도 선택하십시오.</translation>
        </message>
        <message>
            <source>no diameter, which are not among those to size</source>
            <translation>관경이 없으나 설계 대상이 아님</translation>
        </message>
        <message>
            <source>several sections, since they are merged pipes of a skeleton</source>
            <translation>간략화로 병합된 관로여서 여러 구간으로 되어 있음</translation>
        </message>
        <message>
            <source>Size the whole network, or leave them out.</source>
            <translation>전체 관망을 설계하거나 이 관로를 제외하십시오.</translation>
        </message>
        <message>
            <source>SELECTION: '{text}' holds no id. Give the ids of the pipes to size, or clear it.</source>
            <translation>SELECTION: '{text}'에 ID가 없습니다. 설계할 관로의 ID를 입력하거나 비우십시오.</translation>
        </message>
        <message>
            <source>{label}: the layer has points, or no features, or none is selected. Select the pipes to size, or give polygons around them.</source>
            <translation>{label}: 점 레이어이거나, 객체가 없거나, 선택한 객체가 없습니다. 설계할 관로를 선택하거나 이를 둘러싼 폴리곤을 지정하십시오.</translation>
        </message>
        <message>
            <source>Fill the field {column}.</source>
            <translation>{column} 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>no storeys, so left out</source>
            <translation>층수가 없어 제외함</translation>
        </message>
        <message>
            <source>a negative use</source>
            <translation>사용량이 음수임</translation>
        </message>
        <message>
            <source>Correct the field {column}.</source>
            <translation>{column} 필드를 수정하십시오.</translation>
        </message>
        <message>
            <source>{label}: no building uses any water. Fill the field {column}.</source>
            <translation>{label}: 물을 쓰는 건물이 없습니다. {column} 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>Whole town</source>
            <translation>전체 지역</translation>
        </message>
        <message>
            <source>Hyun and others, 2002</source>
            <translation>Hyun 외, 2002</translation>
        </message>
        <message>
            <source>Pressure ({unit})</source>
            <translation>수압({unit})</translation>
        </message>
        <message>
            <source>Use that is supplied (%)</source>
            <translation>공급 가능한 사용수량(%)</translation>
        </message>
        <message>
            <source>Supply by storey</source>
            <translation>층별 공급</translation>
        </message>
        <message>
            <source>Fill the field use, in any one unit.</source>
            <translation>use 필드를 한 가지 단위로 채우십시오.</translation>
        </message>
        <message>
            <source>no use, so weighed by their storeys</source>
            <translation>사용량이 없어 층수로 가중함</translation>
        </message>
        <message>
            <source>DISTRICTS: the buildings and the districts must both be map layers with a CRS. Set CRS.</source>
            <translation>DISTRICTS: 건물과 구역 모두 좌표계가 있는 지도 레이어여야 합니다. CRS를 설정하십시오.</translation>
        </message>
        <message>
            <source>a polygon</source>
            <translation>폴리곤</translation>
        </message>
        <message>
            <source>no district, so counted for the whole town alone</source>
            <translation>속한 구역이 없어 전체 집계에만 포함함</translation>
        </message>
        <message>
            <source>Extend the districts.</source>
            <translation>구역을 넓히십시오.</translation>
        </message>
        <message>
            <source>Pipes to work on</source>
            <translation>작업 관로</translation>
        </message>
        <message>
            <source>The valves are shut</source>
            <translation>밸브 차단</translation>
        </message>
        <message>
            <source>{who} that lose their water</source>
            <translation>단수되는 {who}</translation>
        </message>
        <message>
            <source>{who} that lose pressure</source>
            <translation>수압이 저하되는 {who}</translation>
        </message>
        <message>
            <source>From the break until a tank is empty, at {time}</source>
            <translation>파손부터 배수지 고갈({time})까지</translation>
        </message>
        <message>
            <source>A run with no hydraulics does not tell when storage runs out.</source>
            <translation>수리해석을 하지 않았으므로 저류량이 언제 고갈되는지 알 수 없습니다.</translation>
        </message>
        <message>
            <source>The network has no tank that can run out.</source>
            <translation>이 관망에는 고갈될 수 있는 배수지가 없습니다.</translation>
        </message>
        <message>
            <source>{tank} is the first to run out, {time} after the break, at {clock}.</source>
            <translation>{tank}이(가) 파손 {time} 후인 {clock}에 가장 먼저 고갈됩니다.</translation>
        </message>
        <message>
            <source>No tank runs out in the {hours} h of this run.</source>
            <translation>이번 해석의 {hours}시간 동안 고갈되는 배수지는 없습니다.</translation>
        </message>
        <message>
            <source>For no tank to run out, the repair may take at most {time}.</source>
            <translation>배수지가 고갈되지 않으려면 {time} 안에 복구해야 합니다.</translation>
        </message>
        <message>
            <source>Even with no repair, the break empties no tank within {hours} h.</source>
            <translation>복구하지 않아도 {hours}시간 안에는 이 파손으로 고갈되는 배수지가 없습니다.</translation>
        </message>
        <message>
            <source>its size is not known</source>
            <translation>용량을 알 수 없음</translation>
        </message>
        <message>
            <source>Tank</source>
            <translation>배수지</translation>
        </message>
        <message>
            <source>Losing ({unit})</source>
            <translation>감소 유량({unit})</translation>
        </message>
        <message>
            <source>Lasts at that rate</source>
            <translation>그 속도에서의 지속 시간</translation>
        </message>
        <message>
            <source>No tank is losing water at this moment.</source>
            <translation>현재 저류량이 줄고 있는 배수지는 없습니다.</translation>
        </message>
        <message>
            <source>This is one steady state. The draw changes with demand and pumps, and more places may lose their water as tanks run down. Run it with a DURATION to find out.</source>
            <translation>한 시점의 정상상태 결과입니다. 유출량은 수요와 펌프 운전에 따라 달라지며, 배수지 수위가 내려가면 단수 지역이 늘 수 있습니다. DURATION을 주고 실행하여 확인하십시오.</translation>
        </message>
        <message>
            <source>No customers were given, so junctions are listed.</source>
            <translation>수용가가 지정되지 않아 절점을 나열합니다.</translation>
        </message>
        <message>
            <source>No pressures were computed, so others may have little water or none.</source>
            <translation>수압을 계산하지 않았으므로 다른 곳도 수압이 낮거나 단수될 수 있습니다.</translation>
        </message>
        <message>
            <source>Each place is shown at its worst. One with no time to be back by is still short when the run ends.</source>
            <translation>각 지점은 가장 나쁜 때의 상태로 표시됩니다. 급수 재개 시각이 없는 곳은 모의가 끝날 때까지 물이 부족합니다.</translation>
        </message>
        <message>
            <source>No one is listed as short of water because of the break.</source>
            <translation>파손으로 물이 부족해지는 곳은 목록에 없습니다.</translation>
        </message>
        <message>
            <source>No water because of the break</source>
            <translation>파손으로 인한 단수</translation>
        </message>
        <message>
            <source>Low pressure because of the break</source>
            <translation>파손으로 인한 수압저하</translation>
        </message>
        <message>
            <source>Short without the break too, or only slightly and briefly</source>
            <translation>파손이 없어도 부족하거나, 잠깐 조금만 부족한 곳</translation>
        </message>
        <message>
            <source>Every valve is where the layer has it, and shuts tight. One that the layer lacks is unknown.</source>
            <translation>모든 밸브는 레이어의 위치에 있고 완전히 잠긴다고 가정합니다. 레이어에 없는 밸브는 고려하지 않습니다.</translation>
        </message>
        <message>
            <source>The customers have no field priority, so none is put first.</source>
            <translation>수용가에 priority 필드가 없어 중요 수용가를 구분하지 않았습니다.</translation>
        </message>
        <message>
            <source>Priority customers are those whose field {field} is one of: {values}.</source>
            <translation>중요 수용가는 {field} 필드의 값이 다음 중 하나인 수용가입니다: {values}.</translation>
        </message>
        <message>
            <source>Monday</source>
            <translation>월</translation>
        </message>
        <message>
            <source>Tuesday</source>
            <translation>화</translation>
        </message>
        <message>
            <source>Wednesday</source>
            <translation>수</translation>
        </message>
        <message>
            <source>Thursday</source>
            <translation>목</translation>
        </message>
        <message>
            <source>Friday</source>
            <translation>금</translation>
        </message>
        <message>
            <source>Saturday</source>
            <translation>토</translation>
        </message>
        <message>
            <source>Sunday</source>
            <translation>일</translation>
        </message>
        <message>
            <source>No water</source>
            <translation>단수</translation>
        </message>
        <message>
            <source>Low pressure</source>
            <translation>수압저하</translation>
        </message>
        <message>
            <source>Water main</source>
            <translation>상수도관</translation>
        </message>
        <message>
            <source>no date is set</source>
            <translation>날짜 미정</translation>
        </message>
        <message>
            <source>The work affects no customer, so there is no letter to send.</source>
            <translation>이 공사로 피해를 입는 수용가가 없어 보낼 안내문이 없습니다.</translation>
        </message>
        <message>
            <source>Notice of a planned water shut-off</source>
            <translation>단수 안내문</translation>
        </message>
        <message>
            <source>Customer {id}</source>
            <translation>수용가 번호 {id}</translation>
        </message>
        <message>
            <source>We will be working on the water supply. You will have no water for all or part of this time.</source>
            <translation>상수도 공사로 아래 기간의 전부 또는 일부 동안 수돗물 공급이 중단됨을 알려 드립니다.</translation>
        </message>
        <message>
            <source>We will be working on the water supply. Your water pressure will be low during this time.</source>
            <translation>상수도 공사로 아래 기간 동안 수압이 낮아짐을 알려 드립니다.</translation>
        </message>
        <message>
            <source>From</source>
            <translation>시작 일시</translation>
        </message>
        <message>
            <source>You are on our list of priority customers. Please contact us if you need water then.</source>
            <translation>귀하는 중요 수용가로 등록되어 있습니다. 이 기간에 물이 필요하시면 미리 연락해 주십시오.</translation>
        </message>
        <message>
            <source>Your premises and those nearby</source>
            <translation>귀댁과 그 인근</translation>
        </message>
        <message>
            <source>From {begin}
Until {end}</source>
            <translation>{begin}부터
{end}까지</translation>
        </message>
        <message>
            <source>We will be working on the water supply. This area is affected for all or part of the times below.</source>
            <translation>상수도 공사로 아래 기간의 전부 또는 일부 동안 이 지역의 수돗물 공급에 차질이 있음을 알려 드립니다.</translation>
        </message>
        <message>
            <source>As the map shows</source>
            <translation>아래 지도에 표시된 지역</translation>
        </message>
        <message>
            <source>Notice of low water pressure</source>
            <translation>수압 저하 안내문</translation>
        </message>
        <message>
            <source>Not yet set: ____________________</source>
            <translation>미정: ____________________</translation>
        </message>
        <message>
            <source>Affected area</source>
            <translation>대상 지역</translation>
        </message>
        <message>
            <source>Reason</source>
            <translation>사유</translation>
        </message>
        <message>
            <source>{streets}, and {count:,} more streets</source>
            <translation>{streets} 외 {count:,}개 도로</translation>
        </message>
        <message>
            <source>Store enough water beforehand for drinking, cooking and the toilet.</source>
            <translation>식수, 조리, 화장실에 쓸 물을 미리 충분히 받아 두십시오.</translation>
        </message>
        <message>
            <source>Keep your taps closed, and do not run washing machines or water heaters.</source>
            <translation>수도꼭지는 잠가 두시고, 세탁기와 온수기는 사용하지 마십시오.</translation>
        </message>
        <message>
            <source>Upper floors may get little water or none.</source>
            <translation>고층에서는 물이 적게 나오거나 나오지 않을 수 있습니다.</translation>
        </message>
        <message>
            <source>Afterwards the water may be cloudy or discoloured. Run a cold tap until it is clear.</source>
            <translation>급수 재개 후 흐린 물이나 녹물이 나올 수 있습니다. 맑아질 때까지 찬물을 흘려보낸 뒤 사용하십시오.</translation>
        </message>
        <message>
            <source>The times may change as the work goes on. We are sorry for the inconvenience.</source>
            <translation>공사 사정에 따라 시간이 바뀔 수 있습니다. 불편을 드려 죄송합니다.</translation>
        </message>
        <message>
            <source>Not yet known</source>
            <translation>미정</translation>
        </message>
        <message>
            <source>{time}, {days} days later</source>
            <translation>{days}일 뒤 {time}</translation>
        </message>
        <message>
            <source>{time} on the next day</source>
            <translation>다음 날 {time}</translation>
        </message>
        <message>
            <source>Close-up of the shut-off segment</source>
            <translation>차단 구간 상세도</translation>
        </message>
        <message>
            <source>The whole network</source>
            <translation>전체 관망</translation>
        </message>
        <message>
            <source>The affected area</source>
            <translation>피해 지역</translation>
        </message>
        <message>
            <source>Street</source>
            <translation>도로</translation>
        </message>
        <message>
            <source>Water may be contaminated</source>
            <translation>수질 오염 우려</translation>
        </message>
        <message>
            <source>Quality outside the limits</source>
            <translation>수질 기준 이탈</translation>
        </message>
        <message>
            <source>The CSV of notices has them all.</source>
            <translation>전체 목록은 안내 대상 CSV에 있습니다.</translation>
        </message>
        <message>
            <source>Backup valve</source>
            <translation>대체 밸브</translation>
        </message>
        <message>
            <source>The valves in detail, {number} of {count}</source>
            <translation>밸브 상세도 {number}/{count}</translation>
        </message>
        <message>
            <source>Lowest pressure nearby ({unit})</source>
            <translation>부근의 최저 수압 ({unit})</translation>
        </message>
        <message>
            <source>Put out of service ({count:,})</source>
            <translation>사용할 수 없게 됨 ({count:,})</translation>
        </message>
        <message>
            <source>Left under {pressure:.3g} ({count:,})</source>
            <translation>수압 {pressure:.3g} 미만 ({count:,})</translation>
        </message>
        <message>
            <source>No hydrant is put out of service.</source>
            <translation>사용할 수 없게 되는 소화전은 없습니다.</translation>
        </message>
        <message>
            <source>Tell the fire service. Distances are in a straight line.</source>
            <translation>소방서에 알리십시오. 거리는 직선거리입니다.</translation>
        </message>
        <message>
            <source>Tell the fire service: no hydrant is left working.</source>
            <translation>소방서에 알리십시오. 사용할 수 있는 소화전이 하나도 남지 않습니다.</translation>
        </message>
        <message>
            <source>A working hydrant has at least {pressure:.3g} with no fire flow drawn. Its flow is not checked.</source>
            <translation>정상 소화전은 소방 용수를 쓰지 않을 때 수압이 {pressure:.3g} 이상인 것입니다. 방수량은 확인하지 않았습니다.</translation>
        </message>
        <message>
            <source>Pressures are not computed, so a hydrant counts as working unless it is shut off or cut off.</source>
            <translation>수압을 계산하지 않았으므로, 차단되거나 고립되지 않은 소화전은 정상으로 봅니다.</translation>
        </message>
        <message>
            <source>Dry or weak even with no break: {count:,}.</source>
            <translation>파손이 없어도 물이 나오지 않거나 수압이 낮은 소화전: {count:,}개.</translation>
        </message>
        <message>
            <source>Out of service by their records: {count:,}.</source>
            <translation>대장에 사용 불가로 기록된 소화전: {count:,}개.</translation>
        </message>
        <message>
            <source>On no pipe, and so not checked: {count:,}.</source>
            <translation>연결된 관로가 없어 확인하지 못한 소화전: {count:,}개.</translation>
        </message>
        <message>
            <source>Do not open one on the word of this list. Opening it is not simulated here, and may feed the break, raise a pressure too high or take the water of others. The tool 'restore' simulates that.</source>
            <translation>이 목록만 보고 밸브를 열지 마십시오. 여는 경우는 여기서 해석하지 않았으며, 파손 지점에 물이 들어가거나 수압이 지나치게 오르거나 다른 곳이 단수될 수 있습니다. 'restore' 도구가 이를 해석합니다.</translation>
        </message>
        <message>
            <source>The break takes {low:,.0f} of live main under {watch:.3g}, and {negative:,.0f} of that to {boil:.3g} or lower. Watch those mains for backflow.</source>
            <translation>파손으로 통수 관로 {low:,.0f}의 수압이 {watch:.3g} 미만이 되고, 그중 {negative:,.0f} 구간은 {boil:.3g} 이하가 됩니다. 이 관로의 역류에 주의하십시오.</translation>
        </message>
        <message>
            <source>A boil-water notice is typical where a main has lost all its pressure. Follow your own rules.</source>
            <translation>관로의 수압이 모두 없어진 곳에는 통상 끓여 마시기를 안내합니다. 소속 기관의 규정을 따르십시오.</translation>
        </message>
        <message>
            <source>The list takes in the {count:,} whose main is shut off or cut off, who are listed as having no water.</source>
            <translation>관로가 차단되거나 공급이 끊겨 단수 목록에 있는 {count:,}곳도 대상에 포함됩니다.</translation>
        </message>
        <message>
            <source>Sediment may be stirred up in {length:,.0f} of pipe, which passes {fast:.2g} when it usually does not, or reverses at {reversed:.2g} or more. Warn those on it and downstream.</source>
            <translation>관로 {length:,.0f}에서 유속이 평소와 달리 {fast:.2g} 이상이 되거나 {reversed:.2g} 이상으로 흐름이 바뀌어 침전물이 떠오를 수 있습니다. 해당 관로와 그 하류에 안내하십시오.</translation>
        </message>
        <message>
            <source>May get discoloured water</source>
            <translation>탁수 우려 대상</translation>
        </message>
        <message>
            <source>{minutes:,.0f} customer-minutes are lost. Customers without water for over {limit}: {count:,}, who lose {long:,.0f} of those minutes.</source>
            <translation>단수 시간 합계는 {minutes:,.0f} 수용가·분입니다. {limit} 넘게 단수되는 수용가는 {count:,}곳이며, 그중 {long:,.0f} 수용가·분을 차지합니다.</translation>
        </message>
        <message>
            <source>For discolouration, a pipe's usual peak is its highest velocity in the intact network's run.</source>
            <translation>탁수 판정에서 관로의 평소 최대 유속은 정상 관망 해석에서의 최대 유속입니다.</translation>
        </message>
        <message>
            <source>For discolouration, a pipe's usual peak is its intact flow, scaled up to the day's peak demand. That is rough for the mains of pumps and tanks. A run with a DURATION of a day finds the true peak.</source>
            <translation>탁수 판정에서 관로의 평소 최대 유속은 정상 시 유량을 하루 최대 수요에 비례하여 키운 값입니다. 펌프와 배수지의 관로에서는 부정확합니다. DURATION을 하루로 하여 실행하면 실제 최댓값을 구합니다.</translation>
        </message>
        <message>
            <source>Summary</source>
            <translation>요약</translation>
        </message>
        <message>
            <source>Figure</source>
            <translation>항목</translation>
        </message>
        <message>
            <source>Plots</source>
            <translation>그래프</translation>
        </message>
        <message>
            <source>Valve and place</source>
            <translation>밸브 제원과 위치</translation>
        </message>
        <message>
            <source>{length:,.0f} of this pipe has no known diameter. The volumes take the default diameter for it.</source>
            <translation>이 관로 중 {length:,.0f} 구간은 관경을 알 수 없어, 수량을 기본 관경으로 계산했습니다.</translation>
        </message>
        <message>
            <source>Latitude {y:.5f}, longitude {x:.5f}</source>
            <translation>위도 {y:.5f}, 경도 {x:.5f}</translation>
        </message>
        <message>
            <source>{hours} h {minutes} min</source>
            <translation>{hours}시간 {minutes}분</translation>
        </message>
        <message>
            <source>The first {shown} of {count} rows.</source>
            <translation>전체 {count}행 중 처음 {shown}행입니다.</translation>
        </message>
        <message>
            <source>The result layers have them all.</source>
            <translation>전체 내용은 결과 레이어에 있습니다.</translation>
        </message>
        <message>
            <source>The broken pipe alone is taken to close, so this sheet names no valves.</source>
            <translation>파손 관로만 닫힌다고 가정하였으므로 이 지시서에는 밸브가 없습니다.</translation>
        </message>
        <message>
            <source>No valve has to be shut.</source>
            <translation>잠가야 할 밸브가 없습니다.</translation>
        </message>
        <message>
            <source>If the water does not stop</source>
            <translation>물이 멈추지 않을 때</translation>
        </message>
        <message>
            <source>A break that was given by its pipe is drawn midway along it.</source>
            <translation>관로로 지정한 파손은 그 관로의 중간에 표시하였습니다.</translation>
        </message>
        <message>
            <source>the source {name}</source>
            <translation>수원 {name}</translation>
        </message>
        <message>
            <source>An optional valve has no water behind it in the model.</source>
            <translation>'선택 사항' 밸브는 모형상 그 너머에서 물이 들어오지 않는 밸브입니다.</translation>
        </message>
        <message>
            <source>A doubtful valve may shut another pipe, or not be as its record says.</source>
            <translation>불확실한 밸브는 다른 관로의 밸브이거나 기록과 상태가 다를 수 있습니다.</translation>
        </message>
        <message>
            <source>Where a direction is only left or right, the record does not say if that opens or shuts.</source>
            <translation>회전 방향이 좌 또는 우로만 적힌 밸브는 그것이 여는 방향인지 잠그는 방향인지 대장에 나와 있지 않습니다.</translation>
        </message>
        <message>
            <source>Longitude and latitude are in WGS 84.</source>
            <translation>경도와 위도는 WGS 84입니다.</translation>
        </message>
        <message>
            <source>x and y are in {crs}. Longitude and latitude are in WGS 84.</source>
            <translation>x, y의 좌표계는 {crs}입니다. 경도와 위도는 WGS 84입니다.</translation>
        </message>
        <message>
            <source>Error</source>
            <translation>오류</translation>
        </message>
        <message>
            <source>Warning</source>
            <translation>경고</translation>
        </message>
        <message>
            <source>Note</source>
            <translation>참고</translation>
        </message>
        <message>
            <source>Closed valve nearby</source>
            <translation>주변의 닫힌 밸브</translation>
        </message>
        <message>
            <source>near miss at {name}</source>
            <translation>{name}의 미접합부</translation>
        </message>
        <message>
            <source>doubtful join at {name}</source>
            <translation>{name}의 불확실한 접합</translation>
        </message>
        <message>
            <source>unplaced at {name}</source>
            <translation>배치하지 못한 시설 {name}</translation>
        </message>
        <message>
            <source>No source is known, so only the customers inside the shut-off segment are counted. Customers beyond it who lose their only feed are not counted, and every open valve around it is listed to be shut. To find them all, give a source and set ANALYSIS to connectivity or pressure.</source>
            <translation>수원을 알 수 없어 차단 구간 안의 수용가만 집계했습니다. 구간 밖에서 유일한 공급 경로를 잃는 수용가는 집계되지 않으며, 구간 둘레의 열린 밸브를 모두 잠글 밸브로 표시했습니다. 단수 수용가를 모두 찾으려면 수원을 지정하고 ANALYSIS을(를) connectivity 또는 pressure로 설정하십시오.</translation>
        </message>
        <message>
            <source>The water is not followed from its sources, so only the customers inside the shut-off segment are counted. Customers beyond it who lose their only feed are not counted, and every open valve around it is listed to be shut. To find them all, set ANALYSIS to connectivity or pressure.</source>
            <translation>수원에서부터 물의 경로를 따라가지 않으므로 차단 구간 안의 수용가만 집계했습니다. 구간 밖에서 유일한 공급 경로를 잃는 수용가는 집계되지 않으며, 구간 둘레의 열린 밸브를 모두 잠글 밸브로 표시했습니다. 단수 수용가를 모두 찾으려면 ANALYSIS을(를) connectivity 또는 pressure로 설정하십시오.</translation>
        </message>
        <message>
            <source>Even in the intact network, there is no open path from a source to {nodes}.</source>
            <translation>평상시 관망에서도 수원에서 다음 절점까지 열린 경로가 없습니다: {nodes}.</translation>
        </message>
        <message>
            <source>The network has {rules}. As in EPANET, rules do not act at the start time.</source>
            <translation>관망에 규칙이 있습니다({rules}). EPANET과 마찬가지로 규칙은 시작 시각에 작동하지 않습니다.</translation>
        </message>
        <message>
            <source>There is no demand at the start time, so the pressures are static ones.</source>
            <translation>시작 시각에 수요량이 없어 수압은 정수압입니다.</translation>
        </message>
        <message>
            <source>Only {share:.0%} of the pipes' length has an open path to a source, before any break. The rest lies behind {names}. Check whether those are closed, and which way they face.</source>
            <translation>파손 전에도 관로 연장의 {share:.0%}만 수원과 열린 경로로 이어져 있습니다. 나머지는 {names} 뒤에 있습니다. 닫혀 있는지, 방향이 맞는지 확인하세요.</translation>
        </message>
        <message>
            <source> ({psi:,.0f} psi)</source>
            <translation> ({psi:,.0f} psi)</translation>
        </message>
        <message>
            <source>The pressure at {name} is {pressure}, which is more than an ordinary main can hold (places beyond {limit:,.0f}: {count:,}). Check the units and values of heads, elevations, pumps and demands.</source>
            <translation>{name}의 수압이 {pressure}(으)로 일반 관로가 견딜 수 있는 범위를 넘습니다({limit:,.0f} 초과 지점: {count:,}곳). 수두, 표고, 펌프, 수요량의 단위와 값을 확인하십시오.</translation>
        </message>
        <message>
            <source>Even the intact network supplies only {share:.0%} of the demand that it reaches. Check the units and values of heads, elevations, diameters and demands.</source>
            <translation>평상시 관망에서도 연결된 수요량의 {share:.0%}만 공급됩니다. 수두, 표고, 관경, 수요량의 단위와 값을 확인하십시오.</translation>
        </message>
        <message>
            <source>The broken pipe has no path to a source even before the break, so the map cannot tell which valves feed it. See the islands and near misses in the layer of problems.</source>
            <translation>파손 관로가 파손 전에도 수원과 연결되어 있지 않아 어느 밸브로 물이 들어오는지 알 수 없습니다. 문제 레이어에서 고립 관망과 근접 미연결을 확인하십시오.</translation>
        </message>
        <message>
            <source>Of the valves around this break, these are doubtful: {names}. If the water does not stop, shut their backup valves.</source>
            <translation>이 파손 지점 주변의 밸브 중 {names}은(는) 불확실합니다. 물이 멈추지 않으면 예비 밸브를 잠그세요.</translation>
        </message>
        <message>
            <source>The shut-off segment touches {doubts} in the data ({named}). If pipes join there otherwise than the model has it, other valves are needed. See the layer of problems.</source>
            <translation>차단 구간이 자료상 의심되는 곳과 닿아 있습니다({doubts}: {named}). 그곳의 실제 연결이 모형과 다르면 다른 밸브를 잠가야 합니다. 문제 레이어를 확인하십시오.</translation>
        </message>
        <message>
            <source>At this break: {layer} {names}, with {cause}.</source>
            <translation>이 파손 구간의 문제: {layer} {names}, {cause}.</translation>
        </message>
        <message>
            <source>The network has no customers, population or demand, so it is not known how many people need water.</source>
            <translation>관망에 수용가, 인구, 수요량이 없어 물이 필요한 인구를 알 수 없습니다.</translation>
        </message>
        <message>
            <source>People without water: {people:,}. They need {need:,.0f}, at {each:.3g} a person, or {least:,.0f} at the very least.</source>
            <translation>단수 인구: {people:,}명. 1인당 {each:.3g} 기준으로 {need:,.0f}, 최소한 {least:,.0f}이(가) 필요합니다.</translation>
        </message>
        <message>
            <source>Tanker loads of {volume}: {loads:,} a day.</source>
            <translation>{volume} 급수차 운반 횟수: 하루 {loads:,}회.</translation>
        </message>
        <message>
            <source>For the {time} until the repair ends: {loads:,}.</source>
            <translation>복구 완료까지 {time} 동안: {loads:,}회.</translation>
        </message>
        <message>
            <source>Ask each priority customer what it needs: a hospital needs far more than is counted here.</source>
            <translation>중요 수용가마다 필요한 양을 확인하십시오. 병원에는 여기서 계산한 것보다 훨씬 많은 물이 필요합니다.</translation>
        </message>
        <message>
            <source>The water sites below bring everyone within {reach:,.0f}.</source>
            <translation>아래 급수 지점을 두면 모든 주민이 {reach:,.0f} 이내에 듭니다.</translation>
        </message>
        <message>
            <source>People who are over {reach:,.0f} from every water site: {people:,}.</source>
            <translation>모든 급수 지점에서 {reach:,.0f} 넘게 떨어진 인구: {people:,}명.</translation>
        </message>
        <message>
            <source>{people} Customers: {count:,}.</source>
            <translation>{people} 수용가: {count:,}곳.</translation>
        </message>
        <message>
            <source>{beyond} Deliver to them, or raise MAX_WATER_SITES.</source>
            <translation>{beyond} 직접 배달하거나 MAX_WATER_SITES 값을 늘리십시오.</translation>
        </message>
        <message>
            <source>{beyond} No place for a tanker is known that near, so deliver to them.</source>
            <translation>{beyond} 그 거리 안에 급수차를 세울 곳이 확인되지 않으므로 직접 배달하십시오.</translation>
        </message>
        <message>
            <source>Priority customers among them: {names}.</source>
            <translation>그중 중요 수용가: {names}.</translation>
        </message>
        <message>
            <source>People estimated from households, at {each:g} in each: {people:,}.</source>
            <translation>세대당 {each:g}명으로 추정한 인구: {people:,}명.</translation>
        </message>
        <message>
            <source>People estimated from the mean demand, at {use:,.0f} each (USE_PER_PERSON): {people:,}. Industry and leaks make that too many.</source>
            <translation>평균 수요량에서 1인당 {use:,.0f}(USE_PER_PERSON)로 추정한 인구: {people:,}명. 공업용수와 누수가 있으면 실제보다 많게 나옵니다.</translation>
        </message>
        <message>
            <source>People estimated from the number of customers, at {each:g} for each: {people:,}.</source>
            <translation>수용가당 {each:g}명으로 추정한 인구: {people:,}명.</translation>
        </message>
        <message>
            <source>Distances are in a straight line, so a walk is longer, and a river or a railway may bar it.</source>
            <translation>거리는 직선거리이므로 실제 걷는 길은 더 멀고, 하천이나 철도에 막힐 수 있습니다.</translation>
        </message>
        <message>
            <source>The sites are on the streets. Check that a tanker can stand at each.</source>
            <translation>급수 지점은 도로 위에 있습니다. 지점마다 급수차를 세울 수 있는지 확인하십시오.</translation>
        </message>
        <message>
            <source>No streets are known here, so the sites are along the mains. Check that a tanker can stand at each.</source>
            <translation>이곳의 도로 자료가 없어 급수 지점을 관로를 따라 정했습니다. 지점마다 급수차를 세울 수 있는지 확인하십시오.</translation>
        </message>
        <message>
            <source>The network has no CRS, so the distances are only as true as its drawing.</source>
            <translation>관망에 좌표계가 없으므로 거리는 도면이 정확한 만큼만 정확합니다.</translation>
        </message>
        <message>
            <source>With so many places, the choice of sites is a good one, but is not proven to be the best.</source>
            <translation>대상이 많아, 선정한 급수 지점은 좋은 조합이지만 최적임이 증명되지는 않았습니다.</translation>
        </message>
        <message>
            <source>Running: {time:.4g} of {duration:g} h</source>
            <translation>해석 중: {time:.4g}/{duration:g}시간</translation>
        </message>
        <message>
            <source>The level of {names} swings up and down from step to step, so the steps are too long for its size, and the times when it empties are not sure. Shorten TIME_STEP.</source>
            <translation>{names}의 수위가 단계마다 오르내립니다. 규모에 비해 시간 간격이 너무 길어 고갈 시각이 확실하지 않습니다. TIME_STEP을 줄이십시오.</translation>
        </message>
        <message>
            <source>The stores {names} have no max_level, so they can rise without limit. Fill it.</source>
            <translation>저류시설 {names}에 max_level이 없어 수위가 한없이 오를 수 있습니다. 값을 입력하십시오.</translation>
        </message>
        <message>
            <source>The burst loses no water, since the model has no pressure there. Check the pipe's elevations.</source>
            <translation>모형상 파손부에 수압이 없어 누수가 생기지 않습니다. 관로의 표고를 확인하십시오.</translation>
        </message>
        <message>
            <source>{tank} at {time}</source>
            <translation>{tank} ({time})</translation>
        </message>
        <message>
            <source>The stores {names} run dry even with no break, so the latest repair time does not count them.</source>
            <translation>다음 저류시설은 파손이 없어도 고갈되므로 최장 복구 시간 계산에서 제외하였습니다: {names}.</translation>
        </message>
        <message>
            <source>a repair of {time}</source>
            <translation>복구 시간 {time}</translation>
        </message>
        <message>
            <source>no repair</source>
            <translation>복구하지 않는 경우</translation>
        </message>
        <message>
            <source>Finding the latest repair time: trying {tried}</source>
            <translation>최장 복구 시간 탐색 중: {tried} 검토</translation>
        </message>
        <message>
            <source>No repair is quick enough: the burst itself empties a store. The valves must be shut sooner.</source>
            <translation>아무리 빨리 복구해도 늦습니다. 파손부 누수만으로 저류시설이 고갈됩니다. 밸브를 더 빨리 잠가야 합니다.</translation>
        </message>
        <message>
            <source>Levels of the {count} tanks that come nearest empty</source>
            <translation>고갈에 가장 가까운 배수지 {count}곳의 수위</translation>
        </message>
        <message>
            <source>Levels</source>
            <translation>수위</translation>
        </message>
        <message>
            <source>{unit} above the floor</source>
            <translation>바닥으로부터의 높이({unit})</translation>
        </message>
        <message>
            <source>required</source>
            <translation>수요량</translation>
        </message>
        <message>
            <source>burst</source>
            <translation>파손부 누수</translation>
        </message>
        <message>
            <source>Supply</source>
            <translation>공급량</translation>
        </message>
        <message>
            <source>Pressure (none where cut off)</source>
            <translation>수압(공급 단절 시 없음)</translation>
        </message>
        <message>
            <source>REPORT_STEP: the results over time would have {rows:,.0f} rows, and the limit is {limit:,}. Raise it, or shorten DURATION.</source>
            <translation>REPORT_STEP: 시간별 결과가 {rows:,.0f}행으로 한도({limit:,})를 넘습니다. 이 값을 늘리거나 DURATION을 줄이십시오.</translation>
        </message>
        <message>
            <source>The results over time would have {rows:,.0f} rows, or about {gigabytes:,.1f} GB in a file. Raise REPORT_STEP for fewer.</source>
            <translation>시간별 결과가 {rows:,.0f}행, 파일로는 약 {gigabytes:,.1f} GB입니다. 줄이려면 REPORT_STEP을 늘리십시오.</translation>
        </message>
        <message>
            <source>Hydrant put out of service</source>
            <translation>사용할 수 없게 된 소화전</translation>
        </message>
        <message>
            <source>Hydrant left with low pressure</source>
            <translation>수압이 낮아진 소화전</translation>
        </message>
        <message>
            <source>Working hydrant</source>
            <translation>정상 소화전</translation>
        </message>
        <message>
            <source>Other hydrant, not working</source>
            <translation>그 밖의 사용 불가 소화전</translation>
        </message>
        <message>
            <source>This result has no times. Give the run a DURATION to chart a tank or a node.</source>
            <translation>이 결과에는 시간별 값이 없습니다. 배수지나 절점의 그래프를 보려면 DURATION을(를) 지정해 실행하십시오.</translation>
        </message>
        <message>
            <source>The result has no node {node} over time. Choose a junction or a tank.</source>
            <translation>결과에 절점 {node}의 시간별 값이 없습니다. 절점이나 배수지를 선택하십시오.</translation>
        </message>
        <message>
            <source>The result has no pressure at {node}. It has no water, or the run had no hydraulics.</source>
            <translation>결과에 {node}의 수압이 없습니다. 물이 공급되지 않거나 수리해석 없이 실행한 결과입니다.</translation>
        </message>
        <message>
            <source>if intact</source>
            <translation>평상시</translation>
        </message>
        <message>
            <source>with the break</source>
            <translation>파손 시</translation>
        </message>
        <message>
            <source>Level of {node}</source>
            <translation>{node}의 수위</translation>
        </message>
        <message>
            <source>Pressure at {node} (none while cut off)</source>
            <translation>{node}의 수압(공급이 끊긴 동안은 표시 안 함)</translation>
        </message>
        <message>
            <source>Dry along a part</source>
            <translation>일부 구간 단수</translation>
        </message>
        <message>
            <source>Empty tank</source>
            <translation>고갈된 배수지</translation>
        </message>
        <message>
            <source>head required</source>
            <translation>필요 수두</translation>
        </message>
        <message>
            <source>ground</source>
            <translation>지반고</translation>
        </message>
        <message>
            <source>{unit} above datum</source>
            <translation>표고({unit})</translation>
        </message>
        <message>
            <source>Heads along the path</source>
            <translation>경로를 따른 동수경사선</translation>
        </message>
        <message>
            <source>pressure required</source>
            <translation>필요 수압</translation>
        </message>
        <message>
            <source>Distance ({unit})</source>
            <translation>거리({unit})</translation>
        </message>
        <message>
            <source>A pressure profile needs pressures. Set ANALYSIS to pressure, and give the data that it needs.</source>
            <translation>수압 종단도에는 수압이 필요합니다. ANALYSIS을(를) pressure로 설정하고 필요한 자료를 지정하십시오.</translation>
        </message>
        <message>
            <source>The two places of the profile are the same. Choose two that are apart.</source>
            <translation>종단도의 두 지점이 같습니다. 서로 떨어진 두 지점을 선택하십시오.</translation>
        </message>
        <message>
            <source>There is no pipe within {reach:,.0f} of {x:.8g}, {y:.8g}. Choose a place on a pipe for the profile.</source>
            <translation>{x:.8g}, {y:.8g}에서 {reach:,.0f} 안에 관로가 없습니다. 종단도를 그릴 지점을 관로 위에서 선택하십시오.</translation>
        </message>
        <message>
            <source>No pipes connect {first} and {second}, so there is no profile between them. Choose two places on the same network, or see the islands and near misses in the layer of problems.</source>
            <translation>{first}와(과) {second}을(를) 잇는 관로가 없어 종단도를 그릴 수 없습니다. 같은 관망의 두 지점을 선택하거나, 문제 레이어에서 고립 관망과 미접합부를 확인하십시오.</translation>
        </message>
        <message>
            <source>break</source>
            <translation>파손</translation>
        </message>
        <message>
            <source>Live main at {limit:.3g} or lower</source>
            <translation>{limit:.3g} 이하인 통수 관로</translation>
        </message>
        <message>
            <source>Live main under {limit:.3g}</source>
            <translation>{limit:.3g} 미만인 통수 관로</translation>
        </message>
        <message>
            <source>No valve lies between the break and the source {names}. The break runs until that source is itself shut off, and the results assume that it is.</source>
            <translation>파손 지점과 수원 {names} 사이에 밸브가 없습니다. 그 수원을 차단할 때까지 누수가 계속되며, 결과는 수원을 차단했다고 가정합니다.</translation>
        </message>
        <message>
            <source>The inflow at {names} is inside the shut-off segment, and must be stopped too.</source>
            <translation>{names}의 유입은 차단 구간 안에 있으므로 함께 멈춰야 합니다.</translation>
        </message>
        <message>
            <source>at node {id}</source>
            <translation>절점 {id}</translation>
        </message>
        <message>
            <source>on pipe {id}</source>
            <translation>관로 {id}</translation>
        </message>
        <message>
            <source>at {id}</source>
            <translation>{id} 지점</translation>
        </message>
        <message>
            <source>Drain the main at its low point, {where}.</source>
            <translation>가장 낮은 곳({where})에서 퇴수하십시오.</translation>
        </message>
        <message>
            <source>Drain the main.</source>
            <translation>관로의 물을 빼십시오.</translation>
        </message>
        <message>
            <source>Its volume is unknown, since a diameter is lacking.</source>
            <translation>관경을 모르는 관이 있어 수량은 알 수 없습니다.</translation>
        </message>
        <message>
            <source>It holds {volume}.</source>
            <translation>관내 수량은 {volume}입니다.</translation>
        </message>
        <message>
            <source>More drains back from the pipes beyond it.</source>
            <translation>그 너머의 관로에서 물이 더 흘러듭니다.</translation>
        </message>
        <message>
            <source>More drains back from beyond {names}.</source>
            <translation>{names} 너머에서 물이 더 흘러듭니다.</translation>
        </message>
        <message>
            <source>Up to {volume} more drains back from beyond {names}.</source>
            <translation>{names} 너머에서 최대 {volume} 더 흘러듭니다.</translation>
        </message>
        <message>
            <source>Repair {id}.</source>
            <translation>{id} 파손부를 복구하십시오.</translation>
        </message>
        <message>
            <source>Bring {id} back into service.</source>
            <translation>{id} 시설을 다시 가동하십시오.</translation>
        </message>
        <message>
            <source>Refill slowly: open {id} a little, and further for the flushing.</source>
            <translation>{id} 밸브를 조금 열어 천천히 충수하고, 세척할 때 더 여십시오.</translation>
        </message>
        <message>
            <source>Refill {id} slowly from its end {where}.</source>
            <translation>관로 {id}의 끝({where})에서 천천히 충수하십시오.</translation>
        </message>
        <message>
            <source>Refill slowly from the source {id}.</source>
            <translation>수원 {id}에서 천천히 충수하십시오.</translation>
        </message>
        <message>
            <source>The pipes around this segment have no water yet. It fills when they do.</source>
            <translation>이 구간 주변의 관로에는 아직 물이 없습니다. 주변 관로가 찰 때 함께 찹니다.</translation>
        </message>
        <message>
            <source>The nearest hydrant on the segment is {id}, {gap:,.0f} away.</source>
            <translation>차단 구간에서 가장 가까운 소화전은 {id}이며 {gap:,.0f} 떨어져 있습니다.</translation>
        </message>
        <message>
            <source>As it fills, let the air out at the highest hydrant. The data shows no high point.</source>
            <translation>충수하는 동안 가장 높은 소화전에서 공기를 빼십시오. 자료에는 높은 지점이 나타나지 않습니다.</translation>
        </message>
        <message>
            <source>As it fills, let the air out at the high point {where}.</source>
            <translation>충수하는 동안 높은 곳({where})에서 공기를 빼십시오.</translation>
        </message>
        <message>
            <source>Do so at the lower summits too ({count:,} more).</source>
            <translation>그보다 낮은 고점 {count:,}곳에서도 공기를 빼십시오.</translation>
        </message>
        <message>
            <source>Flush from the hydrant or washout nearest the far end, {where}:</source>
            <translation>먼 쪽 끝({where})에 가장 가까운 소화전이나 이토변에서 세척하십시오:</translation>
        </message>
        <message>
            <source>{velocity} for {count:g} pipe volumes. The flow and the time are unknown.</source>
            <translation>유속 {velocity}, 관 체적의 {count:g}배. 유량과 시간은 알 수 없습니다.</translation>
        </message>
        <message>
            <source>{flow} for {minutes:,} min ({volume}).</source>
            <translation>{flow}, {minutes:,}분간({volume}).</translation>
        </message>
        <message>
            <source>Flush each branch too.</source>
            <translation>분기관도 각각 세척하십시오.</translation>
        </message>
        <message>
            <source>Place to shut, open or set, with its steps</source>
            <translation>조작 위치와 작업 번호</translation>
        </message>
        <message>
            <source>Drain, vent or flush, with its steps</source>
            <translation>퇴수·배기·세척 위치와 작업 번호</translation>
        </message>
        <message>
            <source>Other step</source>
            <translation>그 밖의 작업</translation>
        </message>
        <message>
            <source>Leave all as it is until the work is done.</source>
            <translation>작업이 끝날 때까지 그대로 두십시오.</translation>
        </message>
        <message>
            <source>Start the pump {id} gently, to feed the refill.</source>
            <translation>충수를 위해 {id} 펌프를 서서히 가동하십시오.</translation>
        </message>
        <message>
            <source>Stop the pump {id}, and lock it off.</source>
            <translation>{id} 펌프를 정지하고 기동되지 않게 잠그십시오.</translation>
        </message>
        <message>
            <source>Shut off the source {id} at its own outlet. No valve lies between it and the break.</source>
            <translation>수원 {id}의 유출구를 차단하십시오. 수원과 파손 지점 사이에 밸브가 없습니다.</translation>
        </message>
        <message>
            <source>Check that {id} is shut. Never open it.</source>
            <translation>{id} 밸브가 잠겨 있는지 확인하십시오. 절대 열지 마십시오.</translation>
        </message>
        <message>
            <source>Check that {id} is closed off {where}. It stays closed.</source>
            <translation>{where} 쪽에서 관로 {id}이(가) 차단되어 있는지 확인하십시오. 닫힌 상태로 둡니다.</translation>
        </message>
        <message>
            <source>Shut {id}.</source>
            <translation>{id} 밸브를 잠그십시오.</translation>
        </message>
        <message>
            <source>Close off {id} {where}. The data has no valve there: find the nearest.</source>
            <translation>{where} 쪽에서 관로 {id}을(를) 차단하십시오. 자료에는 그곳에 밸브가 없으니 가장 가까운 밸브를 찾으십시오.</translation>
        </message>
        <message>
            <source>Shut {id}. The new feed will put water behind it.</source>
            <translation>{id} 밸브를 잠그십시오. 수계전환을 하면 그 뒤에 물이 찹니다.</translation>
        </message>
        <message>
            <source>Shut {id}. It may stay throttled while the pit is dug, to keep pressure in the main, but must be fully shut before the next step.</source>
            <translation>{id} 밸브를 잠그십시오. 굴착하는 동안 관내 수압 유지를 위해 조금 열어 둘 수 있으나, 다음 작업 전에는 완전히 잠가야 합니다.</translation>
        </message>
        <message>
            <source>Set {id} to {setting}.</source>
            <translation>{id} 설정값을 {setting}(으)로 맞추십시오.</translation>
        </message>
        <message>
            <source>Start the pump {id}, and keep it running.</source>
            <translation>{id} 펌프를 가동하고 계속 운전하십시오.</translation>
        </message>
        <message>
            <source>Open {id} slowly.</source>
            <translation>{id} 밸브를 천천히 여십시오.</translation>
        </message>
        <message>
            <source>Open the source {id} fully.</source>
            <translation>수원 {id}의 유출구를 완전히 여십시오.</translation>
        </message>
        <message>
            <source>Go straight on: those whom it fed are short until the next steps are done.</source>
            <translation>바로 이어서 작업하십시오. 이곳으로 공급받던 곳은 다음 작업이 끝날 때까지 물이 부족합니다.</translation>
        </message>
        <message>
            <source>Set {id} back to {setting}.</source>
            <translation>{id} 설정값을 {setting}(으)로 되돌리십시오.</translation>
        </message>
        <message>
            <source>Hold {id} fully open, as it was.</source>
            <translation>{id} 밸브를 원래대로 완전 개방 상태로 두십시오.</translation>
        </message>
        <message>
            <source>Stop the pump {id} again.</source>
            <translation>{id} 펌프를 다시 정지하십시오.</translation>
        </message>
        <message>
            <source>Shut {id} again, and leave it shut.</source>
            <translation>{id} 밸브를 다시 잠그고 그대로 두십시오.</translation>
        </message>
        <message>
            <source>Open {id} fully {where}.</source>
            <translation>{where} 쪽에서 관로 {id}을(를) 완전히 여십시오.</translation>
        </message>
        <message>
            <source>Start the pump {id} again.</source>
            <translation>{id} 펌프를 다시 가동하십시오.</translation>
        </message>
        <message>
            <source>Open {id} fully.</source>
            <translation>{id} 밸브를 완전히 여십시오.</translation>
        </message>
        <message>
            <source>Put {id} back on its automatic control.</source>
            <translation>{id} 운전을 자동 제어로 되돌리십시오.</translation>
        </message>
        <message>
            <source>Streets: the layer has no lines. Give the streets' centre lines, or clear STREETS.</source>
            <translation>도로: 레이어에 선이 없습니다. 도로 중심선을 지정하거나 STREETS를 비우십시오.</translation>
        </message>
        <message>
            <source>Streets: {features} with no line, left out.</source>
            <translation>도로: {features}에 선이 없어 제외했습니다.</translation>
        </message>
        <message>
            <source>Streets: no field of names is recognised (the layer has: {columns}), so no street is named. Set FIELDS to streets.name=NAME.</source>
            <translation>도로: 도로명 필드를 찾지 못해 도로명을 표시하지 않습니다(레이어의 필드: {columns}). FIELDS에 streets.name=NAME 형식으로 지정하십시오.</translation>
        </message>
        <message>
            <source>no fields</source>
            <translation>필드 없음</translation>
        </message>
        <message>
            <source>Streets: the names are read from {column}. To read another field, name it in FIELDS.</source>
            <translation>도로: 도로명을 {column} 필드에서 읽습니다. 다른 필드를 읽으려면 FIELDS에 지정하십시오.</translation>
        </message>
        <message>
            <source>{place} ({side} side)</source>
            <translation>{place} (길 {side} 편)</translation>
        </message>
        <message>
            <source>{street} at {other}</source>
            <translation>{street}, {other} 교차점</translation>
        </message>
        <message>
            <source>{street}, {distance:,.0f} {direction} of {other}</source>
            <translation>{street}, {other}에서 {direction}으로 {distance:,.0f}</translation>
        </message>
        <message>
            <source>{distance:,.0f} {direction} of {street}</source>
            <translation>{street}의 {direction} {distance:,.0f}</translation>
        </message>
        <message>
            <source>Streets: no named street is within {distance:,.0f} of any valve. Check the layer's CRS.</source>
            <translation>도로: 어느 밸브에서도 {distance:,.0f} 이내에 이름 있는 도로가 없습니다. 레이어의 좌표계를 확인하십시오.</translation>
        </message>
        <message>
            <source>{count} turn</source>
            <translation>{count}회전</translation>
        </message>
        <message>
            <source>{count} turns</source>
            <translation>{count}회전</translation>
        </message>
        <message>
            <source>{field} from {columns}</source>
            <translation>{field} ← {columns}</translation>
        </message>
        <message>
            <source>{layer}: the tables of valves take {fields}. To read another field, or none, name it in FIELDS.</source>
            <translation>{layer}: 밸브 표에 쓰는 필드는 {fields}입니다. 다른 필드를 읽거나 읽지 않으려면 FIELDS에 지정하십시오.</translation>
        </message>
        <message>
            <source>Water site</source>
            <translation>급수 지점</translation>
        </message>
        <message>
            <source>, or set ANALYSIS to connectivity, which needs none</source>
            <translation>. 또는 이 값이 필요 없는 connectivity로 ANALYSIS를 설정하십시오</translation>
        </message>
        <message>
            <source>a negative {field}</source>
            <translation>{field} 값이 음수임</translation>
        </message>
        <message>
            <source>a zero or negative pressure_exponent</source>
            <translation>pressure_exponent가 0 이하임</translation>
        </message>
        <message>
            <source>Correct it, or clear it.</source>
            <translation>수정하거나 비우십시오.</translation>
        </message>
        <message>
            <source>a {curve} that the network does not have ({names})</source>
            <translation>관망에 없는 {curve}을(를) 참조함({names})</translation>
        </message>
        <message>
            <source>a pattern that the network does not have ({names})</source>
            <translation>관망에 없는 패턴을 참조함({names})</translation>
        </message>
        <message>
            <source>{cause}, so held at the base value</source>
            <translation>{cause}, 기본값으로 고정함</translation>
        </message>
        <message>
            <source>Take the layers from the Mainbreak GeoPackage that holds it, or clear the field {column}.</source>
            <translation>그 자료가 들어 있는 Mainbreak GeoPackage의 레이어를 사용하거나 {column} 필드를 비우십시오.</translation>
        </message>
        <message>
            <source>only {fed_share:.0%} of the pipes' length is joined to a source, so the rest is dry before any break. A gap of {gap:,.2f} between {fed_pipe} and {dry_pipe}, at {x:.8g}, {y:.8g}, would join {further_share:.0%} more</source>
            <translation>관로 연장의 {fed_share:.0%}만 수원과 연결되어 나머지는 파손 전부터 단수 상태입니다. {fed_pipe}와(과) {dry_pipe} 사이({x:.8g}, {y:.8g})의 틈 {gap:,.2f}을(를) 이으면 {further_share:.0%}가 더 연결됩니다</translation>
        </message>
        <message>
            <source>Draw the missing pipe, or add the missing source, or set JOIN_CROSSINGS.</source>
            <translation>빠진 관로를 그리거나, 빠진 수원을 추가하거나, JOIN_CROSSINGS를 설정하십시오.</translation>
        </message>
        <message>
            <source>Draw the missing pipe, or add the missing source, or set SNAP_TOLERANCE to {tolerance}.</source>
            <translation>빠진 관로를 그리거나, 빠진 수원을 추가하거나, SNAP_TOLERANCE를 {tolerance}(으)로 설정하십시오.</translation>
        </message>
        <message>
            <source>Draw the missing pipe, or add the missing source.</source>
            <translation>빠진 관로를 그리거나 빠진 수원을 추가하십시오.</translation>
        </message>
        <message>
            <source>Also check the pipes that are out of service.</source>
            <translation>사용 중이 아닌 관로도 확인하십시오.</translation>
        </message>
        <message>
            <source>no path to a source, each the longest pipe of an island</source>
            <translation>수원과 연결되지 않음(고립 관망마다 가장 긴 관로를 표시)</translation>
        </message>
        <message>
            <source>no path to the main network, each the longest pipe of an island</source>
            <translation>본 관망과 연결되지 않음(고립 관망마다 가장 긴 관로를 표시)</translation>
        </message>
        <message>
            <source>Draw the missing pipe, raise SNAP_TOLERANCE, or add the island's source.</source>
            <translation>빠진 관로를 그리거나, SNAP_TOLERANCE를 늘리거나, 고립 관망의 수원을 추가하십시오.</translation>
        </message>
        <message>
            <source>Move them onto their pipes, or raise SNAP_TOLERANCE.</source>
            <translation>관로 위로 옮기거나 SNAP_TOLERANCE를 늘리십시오.</translation>
        </message>
        <message>
            <source>no pipe</source>
            <translation>연결된 관로가 없음</translation>
        </message>
        <message>
            <source>Move them onto their pipes, or raise SOURCE_DISTANCE.</source>
            <translation>관로 위로 옮기거나 SOURCE_DISTANCE를 늘리십시오.</translation>
        </message>
        <message>
            <source>no pipe, so they supply nothing</source>
            <translation>연결된 관로가 없어 물을 공급하지 못함</translation>
        </message>
        <message>
            <source>{gap:.2f} from {pipe}</source>
            <translation>{pipe}에서 {gap:.2f}</translation>
        </message>
        <message>
            <source>If they join, draw them so, or raise SNAP_TOLERANCE.</source>
            <translation>실제로 연결되어 있다면 그렇게 그리거나 SNAP_TOLERANCE를 늘리십시오.</translation>
        </message>
        <message>
            <source>a dead end near a pipe that it does not join</source>
            <translation>관말이 다른 관로 가까이에 있으나 연결되지 않음</translation>
        </message>
        <message>
            <source>{own} between {narrower} and {wider}</source>
            <translation>{narrower}와(과) {wider} 사이의 {own}</translation>
        </message>
        <message>
            <source>a diameter far from those at both their ends</source>
            <translation>관경이 양 끝의 관로와 크게 다름</translation>
        </message>
        <message>
            <source>Check the field for a slip.</source>
            <translation>필드에 입력 실수가 없는지 확인하십시오.</translation>
        </message>
        <message>
            <source>a point or a polygon</source>
            <translation>점 또는 폴리곤</translation>
        </message>
        <message>
            <source>{label}: no pipe can serve them. Check TRUNK_MAINS and TRUNK_DIAMETER.</source>
            <translation>{label}: 급수할 수 있는 관로가 없습니다. TRUNK_MAINS와 TRUNK_DIAMETER를 확인하십시오.</translation>
        </message>
        <message>
            <source>no pipe within {distance}</source>
            <translation>{distance} 이내에 관로가 없음</translation>
        </message>
        <message>
            <source>Check their coordinates and CRS, or leave out the customers that this network does not serve.</source>
            <translation>좌표와 좌표계를 확인하거나 이 관망에서 급수하지 않는 수용가를 제외하십시오.</translation>
        </message>
        <message>
            <source>{cause}, so counted as cut off</source>
            <translation>{cause}, 공급 단절로 집계함</translation>
        </message>
        <message>
            <source>a pipe over {distance:.0f} away, and served by it anyway</source>
            <translation>관로가 {distance:.0f} 넘게 떨어져 있으나 그 관로에서 급수하는 것으로 봄</translation>
        </message>
        <message>
            <source>Fill the field, or clear it.</source>
            <translation>필드를 채우거나 비우십시오.</translation>
        </message>
        <message>
            <source>an elevation of 0 that stands for unknown, so given that of the ground or of their pipe</source>
            <translation>표고 0이 미상을 뜻하므로 지반 또는 관로의 표고를 적용함</translation>
        </message>
        <message>
            <source>a main of {diameter} or more as their nearest pipe, and taken to draw from it, as few customers do</source>
            <translation>가장 가까운 관로가 {diameter} 이상의 대구경 관로이며, 드문 경우이지만 거기서 급수받는 것으로 봄</translation>
        </message>
        <message>
            <source>If such mains serve nobody directly, set TRUNK_DIAMETER to {diameter} or just under, or TRUNK_MAINS.</source>
            <translation>이런 관로에서 직접 급수하지 않는다면 TRUNK_DIAMETER를 {diameter} 또는 그보다 조금 작게 설정하거나 TRUNK_MAINS를 설정하십시오.</translation>
        </message>
        <message>
            <source>a nearest pipe that is joined to no source, so put on the next one that is</source>
            <translation>가장 가까운 관로가 수원과 연결되지 않아 그다음으로 가까운 연결 관로에 배치함</translation>
        </message>
        <message>
            <source>Join that pipe to the network, or name it in a field 'pipe'.</source>
            <translation>그 관로를 관망에 연결하거나 'pipe' 필드에 지정하십시오.</translation>
        </message>
        <message>
            <source>a pipe that is out of service, or is a pump or valve, so put on the nearest</source>
            <translation>지정한 관로가 사용 중이 아니거나 펌프 또는 밸브여서 가장 가까운 관로에 배치함</translation>
        </message>
        <message>
            <source>TRUNK_MAINS: no pipe has '{word}' in the field {column} (it has: {values}). Give one of those.</source>
            <translation>TRUNK_MAINS: {column} 필드가 '{word}'인 관로가 없습니다(있는 값: {values}). 그중 하나를 입력하십시오.</translation>
        </message>
        <message>
            <source>TOTAL_DEMAND: the layers already state {stated:,.6g}, which is more than {total:,.6g}. Raise it or clear it, or check DEMAND_UNITS.</source>
            <translation>TOTAL_DEMAND: 레이어에 명시된 수요량({stated:,.6g})이 이미 입력값({total:,.6g})보다 큽니다. 값을 늘리거나 비우거나 DEMAND_UNITS를 확인하십시오.</translation>
        </message>
        <message>
            <source>{flow:,.6g} of TOTAL_DEMAND goes to the one customer that has no demand</source>
            <translation>TOTAL_DEMAND 중 {flow:,.6g}을(를) 수요량이 없는 수용가 한 곳에 배분했습니다</translation>
        </message>
        <message>
            <source>{flow:,.6g} of TOTAL_DEMAND is shared by households among {count:,} customers</source>
            <translation>TOTAL_DEMAND 중 {flow:,.6g}을(를) 수용가 {count:,}곳에 세대수 비례로 배분했습니다</translation>
        </message>
        <message>
            <source>{flow:,.6g} of TOTAL_DEMAND is shared equally among {count:,} customers</source>
            <translation>TOTAL_DEMAND 중 {flow:,.6g}을(를) 수용가 {count:,}곳에 균등 배분했습니다</translation>
        </message>
        <message>
            <source>{flow:,.6g} of TOTAL_DEMAND is shared by length along {length:,.0f} of pipe</source>
            <translation>TOTAL_DEMAND 중 {flow:,.6g}을(를) 관로 {length:,.0f}에 연장 비례로 배분했습니다</translation>
        </message>
        <message>
            <source>TOTAL_DEMAND: no pipe can serve it. Check TRUNK_MAINS and TRUNK_DIAMETER.</source>
            <translation>TOTAL_DEMAND: 급수할 수 있는 관로가 없습니다. TRUNK_MAINS와 TRUNK_DIAMETER를 확인하십시오.</translation>
        </message>
        <message>
            <source>Give customers their own demands where they are known.</source>
            <translation>수요량을 아는 수용가에는 그 값을 입력하십시오.</translation>
        </message>
        <message>
            <source>, or give a population or TOTAL_DEMAND</source>
            <translation>. 또는 인구나 TOTAL_DEMAND를 입력하십시오</translation>
        </message>
        <message>
            <source>Fill the field {field}, or give TOTAL_DEMAND.</source>
            <translation>{field} 필드를 채우거나 TOTAL_DEMAND를 입력하십시오.</translation>
        </message>
        <message>
            <source>no demand, so taken to draw nothing</source>
            <translation>수요량이 없어 물을 쓰지 않는 것으로 봄</translation>
        </message>
        <message>
            <source>, or give CUSTOMERS, POPULATION or TOTAL_DEMAND</source>
            <translation>. 또는 CUSTOMERS, POPULATION, TOTAL_DEMAND 중 하나를 지정하십시오</translation>
        </message>
        <message>
            <source>the demand of {total:,.0f} is more than pipes of this size can carry</source>
            <translation>수요량({total:,.0f})이 이 관경의 관로로 보낼 수 있는 양보다 많습니다</translation>
        </message>
        <message>
            <source>If it is not in {unit}, set DEMAND_UNITS.</source>
            <translation>단위가 {unit}이(가) 아니면 DEMAND_UNITS를 설정하십시오.</translation>
        </message>
        <message>
            <source>Put each between two pipes that are drawn in the direction of flow, or give it a from_node and a to_node.</source>
            <translation>흐름 방향으로 그린 두 관로 사이에 놓거나 from_node와 to_node를 입력하십시오.</translation>
        </message>
        <message>
            <source>a direction that the sources show</source>
            <translation>수원의 위치로 방향을 정함</translation>
        </message>
        <message>
            <source>a direction that is guessed from the way that their pipes are drawn</source>
            <translation>관로를 그린 방향으로 흐름 방향을 추정함</translation>
        </message>
        <message>
            <source>a direction that is guessed from the heads on their two sides, against the way that they are drawn</source>
            <translation>양쪽의 수두로 흐름 방향을 추정했으며, 그린 방향과 반대임</translation>
        </message>
        <message>
            <source>several pipes on one side, so put on the branch, or between those drawn towards and away from them</source>
            <translation>한쪽에 관로가 여럿이어서 분기관 위에, 또는 들어오는 방향과 나가는 방향으로 그린 관로 사이에 배치함</translation>
        </message>
        <message>
            <source>an end at a pump or valve where several nodes coincide</source>
            <translation>끝점이 여러 절점이 겹친 펌프 또는 밸브에 있음</translation>
        </message>
        <message>
            <source>The nodes are taken as one, on its inlet side. To tell them apart, fill from_node and to_node.</source>
            <translation>겹친 절점을 유입측의 한 절점으로 보았습니다. 구분하려면 from_node와 to_node를 채우십시오.</translation>
        </message>
        <message>
            <source>no clear inlet and outlet, so left out</source>
            <translation>유입측과 유출측이 불분명하여 제외함</translation>
        </message>
        <message>
            <source>no clear inlet and outlet</source>
            <translation>유입측과 유출측이 불분명함</translation>
        </message>
        <message>
            <source>the field {column} is taken as the {field}, by its values ({words})</source>
            <translation>값({words})으로 보아 {column} 필드를 {field}(으)로 읽었습니다</translation>
        </message>
        <message>
            <source>To be sure, name it in FIELDS; to read none, set {layer}.{field}= there.</source>
            <translation>확실히 하려면 FIELDS에 지정하고, 읽지 않으려면 FIELDS에 {layer}.{field}= 항목을 넣으십시오.</translation>
        </message>
        <message>
            <source>words such as '{words}' in the field {column}, which is not read</source>
            <translation>읽지 않는 {column} 필드에 '{words}' 같은 단어가 있음</translation>
        </message>
        <message>
            <source>If that is how they stand, correct their status, or set FIELDS to {layer}.status={column}.</source>
            <translation>실제 상태가 그렇다면 상태를 수정하거나 FIELDS를 {layer}.status={column}(으)로 설정하십시오.</translation>
        </message>
        <message>
            <source>A {parameter} of {distance} would reach {reached:,} of these {total:,} gaps.</source>
            <translation>{parameter}을(를) {distance}(으)로 하면 틈 {total:,}곳 중 {reached:,}곳이 이어집니다.</translation>
        </message>
        <message>
            <source>A {parameter} of {distance} would reach this gap.</source>
            <translation>{parameter}을(를) {distance}(으)로 하면 이 틈이 이어집니다.</translation>
        </message>
        <message>
            <source>an elevation of 0 where the DEM or Z is far higher, which is used instead</source>
            <translation>표고가 0이지만 DEM 또는 Z 값이 훨씬 높아 그 값을 대신 사용함</translation>
        </message>
        <message>
            <source>DEM: the network has no CRS, so it cannot be laid on the raster. Set the parameter CRS.</source>
            <translation>DEM: 관망에 좌표계가 없어 래스터와 겹칠 수 없습니다. CRS 매개변수를 설정하십시오.</translation>
        </message>
        <message>
            <source>{count:,} nodes have no elevation, and take the Z of their point or pipe</source>
            <translation>절점 {count:,}개는 표고가 없어 점 또는 관로의 Z 값을 사용했습니다</translation>
        </message>
        <message>
            <source>1 node has no elevation, and takes the Z of its point or pipe</source>
            <translation>절점 1개는 표고가 없어 점 또는 관로의 Z 값을 사용했습니다</translation>
        </message>
        <message>
            <source>If Z is not in {unit}, set ELEVATION_UNITS.</source>
            <translation>Z 값의 단위가 {unit}이(가) 아니면 ELEVATION_UNITS를 설정하십시오.</translation>
        </message>
        <message>
            <source>no elevation of their own, so their floor is taken to be at ground level</source>
            <translation>자체 표고가 없어 바닥이 지반고에 있는 것으로 봄</translation>
        </message>
        <message>
            <source>Fill the field elevation, above all for a water tower.</source>
            <translation>elevation 필드를 채우십시오. 특히 고가수조에는 꼭 필요합니다.</translation>
        </message>
        <message>
            <source>the field {column} is 0 throughout, as if never filled, and is used</source>
            <translation>{column} 필드가 입력하지 않은 것처럼 모두 0이지만 그대로 사용했습니다</translation>
        </message>
        <message>
            <source>Unless the ground is that flat, fill it, or give a DEM.</source>
            <translation>지형이 그만큼 평탄하지 않다면 값을 채우거나 DEM을 지정하십시오.</translation>
        </message>
        <message>
            <source>DEM: the raster has no value at any node. Check its CRS, or choose one that covers the pipes.</source>
            <translation>DEM: 어느 절점 위치에도 래스터 값이 없습니다. 좌표계를 확인하거나 관로를 덮는 래스터를 선택하십시오.</translation>
        </message>
        <message>
            <source>the DEM is read as {unit}, by DEM_UNITS, though the file states {other}</source>
            <translation>파일에 명시된 단위는 {other}이지만 DEM_UNITS에 따라 DEM을 {unit} 단위로 읽었습니다</translation>
        </message>
        <message>
            <source>If the file is right, clear DEM_UNITS.</source>
            <translation>파일이 맞다면 DEM_UNITS를 비우십시오.</translation>
        </message>
        <message>
            <source>the DEM is read as {unit}, as it states</source>
            <translation>DEM을 파일에 명시된 대로 {unit} 단위로 읽었습니다</translation>
        </message>
        <message>
            <source>If not, set DEM_UNITS.</source>
            <translation>그렇지 않으면 DEM_UNITS를 설정하십시오.</translation>
        </message>
        <message>
            <source>the DEM's unit '{text}' is not known, so it is read as {unit}</source>
            <translation>DEM의 단위 '{text}'을(를) 알 수 없어 {unit} 단위로 읽었습니다</translation>
        </message>
        <message>
            <source>If it has another, set DEM_UNITS.</source>
            <translation>다른 단위라면 DEM_UNITS를 설정하십시오.</translation>
        </message>
        <message>
            <source>the nodes' elevations are about {stated:.0f} where the DEM has about {of_dem:.0f}</source>
            <translation>절점의 표고는 약 {stated:.0f}인데 DEM은 약 {of_dem:.0f}입니다</translation>
        </message>
        <message>
            <source>Set ELEVATION_UNITS or DEM_UNITS if one is in {unit}, or do without the one that has another datum.</source>
            <translation>한쪽이 {unit} 단위라면 ELEVATION_UNITS 또는 DEM_UNITS를 설정하고, 기준면이 다르다면 그 자료를 빼십시오.</translation>
        </message>
        <message>
            <source>DEM: {cause}. {cure}</source>
            <translation>DEM: {cause}. {cure}</translation>
        </message>
        <message>
            <source>the DEM states no unit and is read as feet, though many DEMs are in metres</source>
            <translation>DEM에 단위가 없어 피트로 읽었으나, 미터 단위인 DEM이 많습니다</translation>
        </message>
        <message>
            <source>Set DEM_UNITS to m, or to ft if that is right.</source>
            <translation>DEM_UNITS를 m로, 피트가 맞다면 ft로 설정하십시오.</translation>
        </message>
        <message>
            <source>the DEM is read as metres, though the CRS is in feet</source>
            <translation>좌표계는 피트 단위이지만 DEM을 미터로 읽었습니다</translation>
        </message>
        <message>
            <source>If it is feet, set DEM_UNITS.</source>
            <translation>피트라면 DEM_UNITS를 설정하십시오.</translation>
        </message>
        <message>
            <source>Fill the field elevation, or give a DEM that covers them.</source>
            <translation>elevation 필드를 채우거나 그 위치를 덮는 DEM을 지정하십시오.</translation>
        </message>
        <message>
            <source>no elevation at a node, so it is interpolated</source>
            <translation>절점에 표고가 없어 보간함</translation>
        </message>
        <message>
            <source>, or give a DEM</source>
            <translation>. 또는 DEM을 지정하십시오</translation>
        </message>
        <message>
            <source>{count:,} nodes have no elevation, and there are too few to go by</source>
            <translation>절점 {count:,}개에 표고가 없고, 보간에 쓸 표고도 너무 적습니다</translation>
        </message>
        <message>
            <source>1 node has no elevation, and there are too few to go by</source>
            <translation>절점 1개에 표고가 없고, 보간에 쓸 표고도 너무 적습니다</translation>
        </message>
        <message>
            <source>Give NODES with the field elevation{advice}.</source>
            <translation>elevation 필드가 있는 NODES를 지정하십시오{advice}.</translation>
        </message>
        <message>
            <source>SOURCE_HEAD is given without SOURCE_POINT. Click the source on the map, or clear it.</source>
            <translation>SOURCE_POINT 없이 SOURCE_HEAD만 입력되었습니다. 지도에서 수원을 클릭하거나 이 값을 비우십시오.</translation>
        </message>
        <message>
            <source>SOURCE_POINT needs a head. Set SOURCE_HEAD to the water's level there, in {unit} above datum.</source>
            <translation>SOURCE_POINT에는 수두가 필요합니다. SOURCE_HEAD에 그곳의 수면 표고를 {unit} 단위로 입력하십시오.</translation>
        </message>
        <message>
            <source>Fill the field kind with one of {kinds} or check_valve, or set it in DEFAULTS.</source>
            <translation>kind 필드를 {kinds}, check_valve 중 하나로 채우거나 DEFAULTS에 설정하십시오.</translation>
        </message>
        <message>
            <source>no kind of control valve</source>
            <translation>제어밸브의 종류가 없음</translation>
        </message>
        <message>
            <source>a line</source>
            <translation>선</translation>
        </message>
        <message>
            <source>a point or a line</source>
            <translation>점 또는 선</translation>
        </message>
        <message>
            <source>no geometry, so drawn straight between their nodes</source>
            <translation>도형이 없어 절점 사이를 직선으로 그림</translation>
        </message>
        <message>
            <source>Draw them, or fill the field length.</source>
            <translation>도형을 그리거나 length 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>no length, and no CRS to measure it in</source>
            <translation>연장이 없고, 연장을 잴 좌표계도 없음</translation>
        </message>
        <message>
            <source>Fill it.</source>
            <translation>값을 채우십시오.</translation>
        </message>
        <message>
            <source>a line of no length, so left out</source>
            <translation>선의 길이가 0이어서 제외함</translation>
        </message>
        <message>
            <source>Delete them.</source>
            <translation>삭제하십시오.</translation>
        </message>
        <message>
            <source>another within SNAP_TOLERANCE, so taken to work in parallel with it</source>
            <translation>SNAP_TOLERANCE 이내에 다른 것이 있어 병렬 운전으로 봄</translation>
        </message>
        <message>
            <source>If they are in series, move them apart.</source>
            <translation>직렬이라면 서로 떨어뜨려 놓으십시오.</translation>
        </message>
        <message>
            <source>{label}: no feature has a geometry. Choose a line layer, or give NODES and the fields from_node and to_node.</source>
            <translation>{label}: 도형이 있는 객체가 없습니다. 선 레이어를 선택하거나 NODES와 from_node, to_node 필드를 지정하십시오.</translation>
        </message>
        <message>
            <source>no pipe {name} is in service at its place</source>
            <translation>그 위치에 사용 중인 관로 {name}이(가) 없음</translation>
        </message>
        <message>
            <source>no isolation valve {name} is in service at its place</source>
            <translation>그 위치에 사용 중인 제수밸브 {name}이(가) 없음</translation>
        </message>
        <message>
            <source>no customer {name} is in service at its place</source>
            <translation>그 위치에 사용 중인 수용가 {name}이(가) 없음</translation>
        </message>
        <message>
            <source>a joint that FIXES has made</source>
            <translation>FIXES에 따라 접합함</translation>
        </message>
        <message>
            <source>the pipe that FIXES gives them</source>
            <translation>FIXES에 지정된 관로에 배정함</translation>
        </message>
        <message>
            <source>To undo that, take the fix out of FIXES.</source>
            <translation>되돌리려면 FIXES에서 해당 보정을 지우십시오.</translation>
        </message>
        <message>
            <source>several features could be {name}</source>
            <translation>{name}에 해당할 수 있는 객체가 여러 개임</translation>
        </message>
        <message>
            <source>the fix '{fix}' no longer fits and is not applied, since {reason}</source>
            <translation>보정 '{fix}'이(가) 더 이상 맞지 않아 적용하지 않았습니다({reason})</translation>
        </message>
        <message>
            <source>Check that place, and make the fix again or take {entry} out of FIXES.</source>
            <translation>그 위치를 확인한 뒤 다시 보정하거나, FIXES에서 {entry}을(를) 지우십시오.</translation>
        </message>
        <message>
            <source>the fix '{fix}' is applied to the features at its place, whose ids have changed</source>
            <translation>보정 '{fix}'을(를) 그 위치에 있는 객체에 적용했으나, 객체의 ID가 바뀌었습니다</translation>
        </message>
        <message>
            <source>Check that they are the same features, and make the fix {entry} of FIXES again.</source>
            <translation>같은 객체인지 확인하고 FIXES의 보정 {entry}을(를) 다시 만드십시오.</translation>
        </message>
        <message>
            <source>the two are {gap:,.1f} apart, and a fix reaches {reach:,.0f}</source>
            <translation>둘 사이가 {gap:,.1f} 떨어져 있으며, 보정은 {reach:,.0f}까지만 가능함</translation>
        </message>
        <message>
            <source>it names the same pipe twice</source>
            <translation>같은 관로를 두 번 지정함</translation>
        </message>
        <message>
            <source>a joint in FIXES that the drawing has already</source>
            <translation>FIXES에 지정된 접합부가 도면에서 이미 연결되어 있음</translation>
        </message>
        <message>
            <source>The fix can be taken out.</source>
            <translation>이 보정은 지워도 됩니다.</translation>
        </message>
        <message>
            <source>a later fix names another pipe</source>
            <translation>뒤에 오는 보정이 다른 관로를 지정함</translation>
        </message>
        <message>
            <source>the fixes about customers are not applied, since there are none ({count:,})</source>
            <translation>수용가가 없어 수용가에 관한 보정 {count:,}건을 적용하지 않았습니다</translation>
        </message>
        <message>
            <source>Give CUSTOMERS, or take those fixes out of FIXES.</source>
            <translation>CUSTOMERS을(를) 지정하거나 FIXES에서 해당 보정을 지우십시오.</translation>
        </message>
        <message>
            <source>If that is wrong, set {parameter}.</source>
            <translation>틀렸다면 {parameter}을(를) 설정하십시오.</translation>
        </message>
        <message>
            <source>the field {column} is read as {unit}, the only unit that fits its values</source>
            <translation>{column} 필드를 값에 맞는 유일한 단위인 {unit}(으)로 읽었습니다</translation>
        </message>
        <message>
            <source>the field {column} is read as {unit}, as its schema has it</source>
            <translation>{column} 필드를 스키마에 따라 {unit} 단위로 읽었습니다</translation>
        </message>
        <message>
            <source>{label}: the values of the field {column} ({examples}) could be {units}. Set {parameter} to their unit.</source>
            <translation>{label}: {column} 필드 값({examples})의 단위가 불분명합니다({units}). {parameter}에 단위를 설정하십시오.</translation>
        </message>
        <message>
            <source>{unit}, the unit of its vertical CRS, is used for {columns}</source>
            <translation>{columns}에 수직 좌표계의 단위({unit})를 적용했습니다</translation>
        </message>
        <message>
            <source>{column} of {label} is in {unit}</source>
            <translation>{label}의 {column}은(는) {unit} 단위임</translation>
        </message>
        <message>
            <source>the vertical CRS</source>
            <translation>수직 좌표계</translation>
        </message>
        <message>
            <source>the DEM is in feet</source>
            <translation>DEM은 피트 단위임</translation>
        </message>
        <message>
            <source>the model is in {unit}</source>
            <translation>모형은 {unit} 단위임</translation>
        </message>
        <message>
            <source>{unit} are assumed for {columns}, though {sign}</source>
            <translation>{columns}의 단위를 {unit}(으)로 가정했으나 다른 단서가 있습니다({sign})</translation>
        </message>
        <message>
            <source>Set ELEVATION_UNITS to {other}, or to {unit} if that is right.</source>
            <translation>ELEVATION_UNITS를 {other}(으)로, 가정이 맞다면 {unit}(으)로 설정하십시오.</translation>
        </message>
        <message>
            <source>the field {column} has no unit and is read as {unit}, though the model is in {other}</source>
            <translation>모형은 {other} 단위이지만 {column} 필드에 단위가 없어 {unit}(으)로 읽었습니다</translation>
        </message>
        <message>
            <source>Set DEMAND_UNITS, to {other} or {unit}.</source>
            <translation>DEMAND_UNITS를 {other} 또는 {unit}(으)로 설정하십시오.</translation>
        </message>
        <message>
            <source>theirs</source>
            <translation>해당 단위</translation>
        </message>
        <message>
            <source>for a day, a month or a year</source>
            <translation>일, 월 또는 연 사용량</translation>
        </message>
        <message>
            <source>{unit} or, as the diameters are in metres, m3/s</source>
            <translation>{unit} 또는 (관경이 미터 단위이므로) m3/s</translation>
        </message>
        <message>
            <source>metric</source>
            <translation>미터법</translation>
        </message>
        <message>
            <source>metric diameters and a CRS in metres</source>
            <translation>미터법 관경과 미터 단위 좌표계</translation>
        </message>
        <message>
            <source>inches</source>
            <translation>인치</translation>
        </message>
        <message>
            <source>inches and a CRS in feet</source>
            <translation>인치 관경과 피트 단위 좌표계</translation>
        </message>
        <message>
            <source>{unit} or, with {signs}, {other}</source>
            <translation>{unit} 또는 ({signs} 기준) {other}</translation>
        </message>
        <message>
            <source>the field {column} is read as {unit}, though the diameters are {diameters}</source>
            <translation>관경은 {diameters} 단위이지만 {column} 필드를 {unit} 단위로 읽었습니다</translation>
        </message>
        <message>
            <source>If it is {other}, set {parameter}.</source>
            <translation>단위가 {other}(이)라면 {parameter}을(를) 설정하십시오.</translation>
        </message>
        <message>
            <source>UNITS, as in {layer}.setting=bar</source>
            <translation>UNITS(예: {layer}.setting=bar)</translation>
        </message>
        <message>
            <source>psi, ft or m</source>
            <translation>psi, ft 또는 m</translation>
        </message>
        <message>
            <source>the field {column} is read as {unit}, though it is low enough to be bar</source>
            <translation>{column} 필드를 {unit} 단위로 읽었으나 bar로 볼 만큼 값이 작습니다</translation>
        </message>
        <message>
            <source>If it is, set {parameter}.</source>
            <translation>그렇다면 {parameter}을(를) 설정하십시오.</translation>
        </message>
        <message>
            <source>Correct the field {column}, or clear it.</source>
            <translation>{column} 필드를 수정하거나 비우십시오.</translation>
        </message>
        <message>
            <source>a zero or negative length, so measured on the map</source>
            <translation>연장이 0 이하여서 지도에서 측정함</translation>
        </message>
        <message>
            <source>the field {column} often holds the length of a pipe before it was split, so all are measured on the map</source>
            <translation>{column} 필드에 분할 전 관로의 연장이 들어 있는 경우가 많아 모두 지도에서 측정했습니다</translation>
        </message>
        <message>
            <source>the length of the pipe that they were split from, so measured</source>
            <translation>분할 전 관로의 연장이 입력되어 있어 지도에서 측정함</translation>
        </message>
        <message>
            <source>{stated:.0f} stated, {drawn:.0f} drawn</source>
            <translation>입력값 {stated:.0f}, 도상 {drawn:.0f}</translation>
        </message>
        <message>
            <source>a stated length that is far from the drawn one, and is used</source>
            <translation>입력된 연장이 도상 연장과 크게 다르지만 그대로 사용함</translation>
        </message>
        <message>
            <source>Delete them, or set KEEP_DUPLICATES if they are parallel pipes.</source>
            <translation>삭제하거나, 병렬 관로라면 KEEP_DUPLICATES를 설정하십시오.</translation>
        </message>
        <message>
            <source>Pipes: no pipe is in service and has a line. Check the layer's status field and geometry.</source>
            <translation>관로: 사용 중이면서 선 도형이 있는 관로가 없습니다. 레이어의 상태 필드와 도형을 확인하십시오.</translation>
        </message>
        <message>
            <source>the line of another pipe but other attributes, so kept as a parallel pipe</source>
            <translation>다른 관로와 선형은 같고 속성은 달라 병렬 관로로 유지함</translation>
        </message>
        <message>
            <source>If it is the same pipe, delete one.</source>
            <translation>같은 관로라면 하나를 삭제하십시오.</translation>
        </message>
        <message>
            <source>the line and attributes of another pipe, so counted once</source>
            <translation>다른 관로와 선형과 속성이 같아 한 번만 반영함</translation>
        </message>
        <message>
            <source>a stretch that lies on another pipe, pump or valve, so counted once</source>
            <translation>일부 구간이 다른 관로, 펌프 또는 밸브와 겹쳐 한 번만 반영함</translation>
        </message>
        <message>
            <source>{gap:.2f} to {node}</source>
            <translation>{node}까지 {gap:.2f}</translation>
        </message>
        <message>
            <source>an end that was moved to join</source>
            <translation>끝점을 옮겨 연결함</translation>
        </message>
        <message>
            <source>If they do not join, lower SNAP_TOLERANCE.</source>
            <translation>실제로 연결되어 있지 않다면 SNAP_TOLERANCE를 줄이십시오.</translation>
        </message>
        <message>
            <source>{joined}; the other is {node}</source>
            <translation>{joined}, 다른 후보는 {node}</translation>
        </message>
        <message>
            <source>Move the end onto its node, or fill from_node and to_node.</source>
            <translation>끝점을 해당 절점 위로 옮기거나 from_node와 to_node를 채우십시오.</translation>
        </message>
        <message>
            <source>an end that is nearly as near to another node</source>
            <translation>끝점이 다른 절점과도 거의 같은 거리에 있음</translation>
        </message>
        <message>
            <source>an end far from the node that it names, and joined to it</source>
            <translation>끝점이 지정된 절점에서 멀지만 그 절점에 연결함</translation>
        </message>
        <message>
            <source>a from_node or to_node that is not one node ({names}), so joined by geometry</source>
            <translation>from_node 또는 to_node가 절점 하나를 가리키지 않아({names}) 도형으로 연결함</translation>
        </message>
        <message>
            <source>Correct the field, or clear it.</source>
            <translation>필드를 수정하거나 비우십시오.</translation>
        </message>
        <message>
            <source>a tee or a node along them, where they are split</source>
            <translation>도중에 T자 분기나 절점이 있어 그 위치에서 분할함</translation>
        </message>
        <message>
            <source>If nothing joins there, move the branch or the node away.</source>
            <translation>그곳에서 연결되지 않는다면 분기관이나 절점을 떨어뜨려 놓으십시오.</translation>
        </message>
        <message>
            <source>a loop that returns to its own start</source>
            <translation>자기 시점으로 되돌아오는 고리 모양임</translation>
        </message>
        <message>
            <source>If it is one, nothing is needed.</source>
            <translation>실제로 그렇다면 조치할 필요가 없습니다.</translation>
        </message>
        <message>
            <source>an end or tee that has no node within {tolerance}, so given one</source>
            <translation>끝점이나 T자 분기의 {tolerance} 이내에 절점이 없어 새로 만듦</translation>
        </message>
        <message>
            <source>Add the nodes, or raise SNAP_TOLERANCE.</source>
            <translation>절점을 추가하거나 SNAP_TOLERANCE를 늘리십시오.</translation>
        </message>
        <message>
            <source>a crossing pipe, and are joined to it</source>
            <translation>교차하는 관로와 연결함</translation>
        </message>
        <message>
            <source>If some only pass over, turn JOIN_CROSSINGS off and add nodes.</source>
            <translation>입체 교차하는 곳이 있다면 JOIN_CROSSINGS를 끄고 절점을 추가하십시오.</translation>
        </message>
        <message>
            <source>a crossing pipe, and are not joined to it</source>
            <translation>다른 관로와 교차하지만 연결하지 않음</translation>
        </message>
        <message>
            <source>If they join, put a node there, or set JOIN_CROSSINGS.</source>
            <translation>실제로 연결되어 있다면 그곳에 절점을 두거나 JOIN_CROSSINGS를 설정하십시오.</translation>
        </message>
        <message>
            <source>the place of another node, so taken as that one with their demand added</source>
            <translation>다른 절점과 위치가 같아 하나로 합치고 수요량을 더함</translation>
        </message>
        <message>
            <source>Keep one.</source>
            <translation>하나만 남기십시오.</translation>
        </message>
        <message>
            <source>no pipe at them, so joined to the nearest one</source>
            <translation>그 위치에 관로가 없어 가장 가까운 관로에 연결함</translation>
        </message>
        <message>
            <source>Draw their pipes.</source>
            <translation>연결 관로를 그리십시오.</translation>
        </message>
        <message>
            <source>a main that runs through their outline, and is joined to them</source>
            <translation>외곽선 안을 지나는 관로와 연결함</translation>
        </message>
        <message>
            <source>If it only passes by, move it out of the outline.</source>
            <translation>그냥 지나가는 관로라면 외곽선 밖으로 옮기십시오.</translation>
        </message>
        <message>
            <source>SOURCE_POINT: there is no pipe within {reach}. Put it on the main that the source feeds, check its CRS, or raise SOURCE_DISTANCE.</source>
            <translation>SOURCE_POINT: {reach} 이내에 관로가 없습니다. 수원에서 물을 받는 관로 위에 놓거나, 좌표계를 확인하거나, SOURCE_DISTANCE를 늘리십시오.</translation>
        </message>
        <message>
            <source>If it feeds another pipe, put SOURCE_POINT on that one.</source>
            <translation>다른 관로로 공급한다면 SOURCE_POINT를 그 관로 위에 놓으십시오.</translation>
        </message>
        <message>
            <source>the source of SOURCE_POINT joined on</source>
            <translation>SOURCE_POINT의 수원을 연결함</translation>
        </message>
        <message>
            <source>a valve in the gap at their end, which is bridged by a pipe that the valve shuts</source>
            <translation>끝의 틈에 밸브가 있어 그 밸브로 차단되는 관로로 틈을 이음</translation>
        </message>
        <message>
            <source>Draw the pipe through the valve.</source>
            <translation>관로가 밸브를 지나도록 그리십시오.</translation>
        </message>
        <message>
            <source>a diameter under {narrowest} or over {widest}</source>
            <translation>관경이 {narrowest} 미만이거나 {widest} 초과임</translation>
        </message>
        <message>
            <source>pump curve</source>
            <translation>펌프 곡선</translation>
        </message>
        <message>
            <source>headloss curve</source>
            <translation>손실수두 곡선</translation>
        </message>
        <message>
            <source>valve curve</source>
            <translation>밸브 곡선</translation>
        </message>
        <message>
            <source>the status cv, which is for pipes</source>
            <translation>관로용 상태인 cv가 지정됨</translation>
        </message>
        <message>
            <source>Use open or closed.</source>
            <translation>open 또는 closed를 사용하십시오.</translation>
        </message>
        <message>
            <source>the status fixed_open, which is for valves</source>
            <translation>밸브용 상태인 fixed_open이 지정됨</translation>
        </message>
        <message>
            <source>Use open.</source>
            <translation>open을 사용하십시오.</translation>
        </message>
        <message>
            <source>a zero or negative power</source>
            <translation>동력이 0 이하임</translation>
        </message>
        <message>
            <source>Put a positive value in the field power.</source>
            <translation>power 필드에 양수를 입력하십시오.</translation>
        </message>
        <message>
            <source>a demand along a pump or valve</source>
            <translation>펌프 또는 밸브에 수요량이 있음</translation>
        </message>
        <message>
            <source>Move it to a pipe or a node.</source>
            <translation>관로나 절점으로 옮기십시오.</translation>
        </message>
        <message>
            <source>Fill the field curve, or power ({power}), or flow ({flow}) and lift ({lift}) for its duty point{advice}.</source>
            <translation>curve 필드, power({power}) 필드, 또는 운전점의 flow({flow})와 lift({lift}) 필드를 채우십시오{advice}.</translation>
        </message>
        <message>
            <source>the kind pump and neither a curve nor a power</source>
            <translation>종류가 pump인데 곡선도 동력도 없음</translation>
        </message>
        <message>
            <source>a diameter under {narrowest}</source>
            <translation>관경이 {narrowest} 미만임</translation>
        </message>
        <message>
            <source>The field {column} is in {unit}.</source>
            <translation>{column} 필드의 단위는 {unit}입니다.</translation>
        </message>
        <message>
            <source>Put a positive value in the field {column}, or set DEFAULT_DIAMETER.</source>
            <translation>{column} 필드에 양수를 입력하거나 DEFAULT_DIAMETER를 설정하십시오.</translation>
        </message>
        <message>
            <source>a zero or negative diameter</source>
            <translation>관경이 0 이하임</translation>
        </message>
        <message>
            <source>Correct the field {column}, write their unit beside them, or set DIAMETER_UNITS.</source>
            <translation>{column} 필드를 수정하거나, 값 옆에 단위를 적거나, DIAMETER_UNITS를 설정하십시오.</translation>
        </message>
        <message>
            <source>, or set DEFAULT_DIAMETER</source>
            <translation>. 또는 DEFAULT_DIAMETER를 설정하십시오</translation>
        </message>
        <message>
            <source>Fill the field setting with their loss coefficient.</source>
            <translation>setting 필드에 손실계수를 입력하십시오.</translation>
        </message>
        <message>
            <source>no setting, so taken as fully open</source>
            <translation>설정값이 없어 완전 개방으로 봄</translation>
        </message>
        <message>
            <source>a negative setting</source>
            <translation>설정값이 음수임</translation>
        </message>
        <message>
            <source>The field {column} is a relative speed, such as 0.9. Correct it, or set FIELDS to {layer}.setting=.</source>
            <translation>{column} 필드는 0.9 같은 상대 회전속도입니다. 수정하거나 FIELDS에 {layer}.setting= 항목을 넣으십시오.</translation>
        </message>
        <message>
            <source>a speed such as {speed:g}, which is taken as the rated one, in rpm or percent</source>
            <translation>회전속도가 {speed:g} 같은 값이어서 rpm 또는 백분율로 적은 정격 속도로 봄</translation>
        </message>
        <message>
            <source>a speed that is no relative one, and could be percent or Hz</source>
            <translation>회전속도가 상대값이 아니며 백분율인지 Hz인지 알 수 없음</translation>
        </message>
        <message>
            <source>the kind gpv and no curve</source>
            <translation>종류가 gpv인데 곡선이 없음</translation>
        </message>
        <message>
            <source>Fill the field curve.</source>
            <translation>curve 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>the unusable curve {name}: {fault}</source>
            <translation>곡선 {name}을(를) 쓸 수 없음: {fault}</translation>
        </message>
        <message>
            <source>Correct the curve.</source>
            <translation>곡선을 수정하십시오.</translation>
        </message>
        <message>
            <source>If the field {column} has another unit, give it in UNITS, as in {layer}.flow={example}.</source>
            <translation>{column} 필드의 단위가 다르면 UNITS에 {layer}.flow={example}처럼 지정하십시오.</translation>
        </message>
        <message>
            <source>a duty flow that is taken as {unit}</source>
            <translation>운전점 유량을 {unit} 단위로 봄</translation>
        </message>
        <message>
            <source>a roughness that is unlikely for {formula}</source>
            <translation>조도계수가 {formula} 공식에 맞지 않아 보임</translation>
        </message>
        <message>
            <source>Correct it, or set HEADLOSS to its formula: hazen_williams (C), darcy_weisbach ({unit}), manning (n) or takakuwa.</source>
            <translation>수정하거나 HEADLOSS를 해당 공식으로 설정하십시오: hazen_williams(C), darcy_weisbach({unit}), manning(n), takakuwa.</translation>
        </message>
        <message>
            <source>thousandths of a foot</source>
            <translation>1/1000 피트</translation>
        </message>
        <message>
            <source>a roughness over {most:g}, which no pipe has, and is used</source>
            <translation>조도계수가 {most:g}을(를) 넘는 비현실적인 값이지만 그대로 사용함</translation>
        </message>
        <message>
            <source>the state open, where the network's own link is closed, so taken as open</source>
            <translation>상태가 열림이어서 관망의 링크는 닫혀 있으나 열린 것으로 봄</translation>
        </message>
        <message>
            <source>the state closed, where the model has them open</source>
            <translation>상태가 닫힘인데 모형에서는 열려 있음</translation>
        </message>
        <message>
            <source>The valve's own state holds. Correct it if it is wrong.</source>
            <translation>밸브 자체의 상태를 적용합니다. 틀렸다면 수정하십시오.</translation>
        </message>
        <message>
            <source>Fill the field {column}, or clear it.</source>
            <translation>{column} 필드를 채우거나 비우십시오.</translation>
        </message>
        <message>
            <source>an elevation of 0, far under all the others, which is used</source>
            <translation>표고가 0으로 다른 곳보다 훨씬 낮지만 그대로 사용함</translation>
        </message>
        <message>
            <source>an elevation such as 0 or -9999 that stands for unknown</source>
            <translation>표고가 0, -9999처럼 미상을 뜻하는 값임</translation>
        </message>
        <message>
            <source>a head of 0, far under their elevation, which stands for unknown, and is passed over</source>
            <translation>수두가 0으로 표고보다 훨씬 낮아 미상으로 보고 무시함</translation>
        </message>
        <message>
            <source>levels that are just above their elevation, so taken as heights above the sea</source>
            <translation>수위가 표고보다 조금 높은 값이어서 해발 높이로 봄</translation>
        </message>
        <message>
            <source>Give the depth of the water as the level, or its height as the head.</source>
            <translation>수심은 level에, 수면 표고는 head에 입력하십시오.</translation>
        </message>
        <message>
            <source>a level over {depth}, which no tank has, and is used</source>
            <translation>수위가 {depth}을(를) 넘는 비현실적인 값이지만 그대로 사용함</translation>
        </message>
        <message>
            <source>It is the depth of the water. If it is not in {unit}, give its unit in UNITS, as in tanks.level=mm.</source>
            <translation>수위는 수심을 뜻합니다. 단위가 {unit}이(가) 아니면 UNITS에 tanks.level=mm처럼 지정하십시오.</translation>
        </message>
        <message>
            <source>Fill the field {column} if the water stands higher, or is pumped.</source>
            <translation>수면이 더 높거나 펌프로 가압한다면 {column} 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>no head, so taken to stand at their elevation</source>
            <translation>수두가 없어 수면이 표고와 같다고 봄</translation>
        </message>
        <message>
            <source>no level, so taken as half full</source>
            <translation>수위가 없어 절반이 찬 것으로 봄</translation>
        </message>
        <message>
            <source>Fill the field level.</source>
            <translation>level 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>, or in DEFAULTS</source>
            <translation>. 또는 DEFAULTS에 설정하십시오</translation>
        </message>
        <message>
            <source>an inflow, which an unlimited reservoir does not use</source>
            <translation>무한수원에는 쓰이지 않는 유입량이 있음</translation>
        </message>
        <message>
            <source>Set their kind to limited_reservoir.</source>
            <translation>kind를 limited_reservoir로 설정하십시오.</translation>
        </message>
        <message>
            <source>Write it out as levels and volumes in turn, such as 0 0 2 300 5 1200.</source>
            <translation>0 0 2 300 5 1200처럼 수위와 저류량을 번갈아 적으십시오.</translation>
        </message>
        <message>
            <source>a volume curve that is not known, so their area is used</source>
            <translation>저류량 곡선을 찾을 수 없어 면적을 사용함</translation>
        </message>
        <message>
            <source>volume curve</source>
            <translation>저류량 곡선</translation>
        </message>
        <message>
            <source>a demand at a source, which is ignored</source>
            <translation>수원에 수요량이 있어 무시함</translation>
        </message>
        <message>
            <source>Move it to a junction.</source>
            <translation>일반 절점으로 옮기십시오.</translation>
        </message>
        <message>
            <source>Table mainbreak_demands: there is no pattern {names}. Add it.</source>
            <translation>mainbreak_demands 표: 패턴 {names}이(가) 없습니다. 추가하십시오.</translation>
        </message>
        <message>
            <source>a demand that differs from its categories, which are scaled to it</source>
            <translation>수요량이 구분별 합계와 달라 구분별 값을 비례 조정함</translation>
        </message>
        <message>
            <source>To change one category, edit the table mainbreak_demands too.</source>
            <translation>한 구분만 바꾸려면 mainbreak_demands 표도 편집하십시오.</translation>
        </message>
        <message>
            <source>All three are {unit} above the elevation.</source>
            <translation>세 값 모두 표고로부터의 높이({unit})입니다.</translation>
        </message>
        <message>
            <source>a level outside min_level to max_level</source>
            <translation>수위가 min_level~max_level 범위를 벗어남</translation>
        </message>
        <message>
            <source>A source's head is read from the field {column}; the field head holds results.</source>
            <translation>수원의 수두는 {column} 필드에서 읽으며, head 필드는 결과용입니다.</translation>
        </message>
        <message>
            <source>a head that differs from the last result</source>
            <translation>수두가 지난 결과와 다름</translation>
        </message>
        <message>
            <source>their {metered} are added to the network's own demand of {own}, which likely counts the same water twice</source>
            <translation>수용가 수요량({metered})을 관망 자체 수요량({own})에 더했으며, 같은 물을 중복 계산했을 가능성이 큽니다</translation>
        </message>
        <message>
            <source>their {metered} are added to the network's own demand of {own}</source>
            <translation>수용가 수요량({metered})을 관망 자체 수요량({own})에 더했습니다</translation>
        </message>
        <message>
            <source>If it is the same water, set CUSTOMER_DEMAND to replace or ignore.</source>
            <translation>같은 물이라면 CUSTOMER_DEMAND를 replace 또는 ignore로 설정하십시오.</translation>
        </message>
        <message>
            <source>{label}: they state no demand, so there is none to replace the network's. Fill the field {field_name}, give TOTAL_DEMAND, or set CUSTOMER_DEMAND to ignore.</source>
            <translation>{label}: 수요량이 없어 관망의 수요량을 대체할 수 없습니다. {field_name} 필드를 채우거나, TOTAL_DEMAND를 입력하거나, CUSTOMER_DEMAND를 ignore로 설정하십시오.</translation>
        </message>
        <message>
            <source>their {metered} replace the network's own demand of {own}</source>
            <translation>수용가 수요량({metered})으로 관망 자체 수요량({own})을 대체했습니다</translation>
        </message>
        <message>
            <source>If the two should agree better, check DEMAND_UNITS, and that the customers cover the network.</source>
            <translation>두 값이 더 비슷해야 한다면 DEMAND_UNITS와, 수용가가 관망 전체를 포괄하는지 확인하십시오.</translation>
        </message>
        <message>
            <source>a demand that is replaced, and no customer on their pipes, so now drawing nothing</source>
            <translation>수요량이 대체되었으나 연결 관로에 수용가가 없어 수요량이 0이 됨</translation>
        </message>
        <message>
            <source>Add their meters.</source>
            <translation>해당 계량기를 추가하십시오.</translation>
        </message>
        <message>
            <source>households and no demand or population, taken as {people:g} people a household</source>
            <translation>세대수만 있고 수요량과 인구가 없어 세대당 {people:g}명으로 봄</translation>
        </message>
        <message>
            <source>Give their demands, or TOTAL_DEMAND.</source>
            <translation>수요량 또는 TOTAL_DEMAND를 입력하십시오.</translation>
        </message>
        <message>
            <source>a negative population</source>
            <translation>인구가 음수임</translation>
        </message>
        <message>
            <source>the field {column} is read as percent</source>
            <translation>{column} 필드를 백분율로 읽었습니다</translation>
        </message>
        <message>
            <source>Shares of 1 are read too.</source>
            <translation>0~1의 비율도 읽을 수 있습니다.</translation>
        </message>
        <message>
            <source>a share served that is more than all</source>
            <translation>급수 보급률이 100%를 넘음</translation>
        </message>
        <message>
            <source>the field {column} is read as people an acre</source>
            <translation>{column} 필드를 에이커당 인구로 읽었습니다</translation>
        </message>
        <message>
            <source>For a square mile, give UNITS {layer}.density=/mi2.</source>
            <translation>제곱마일당 인구라면 UNITS에 {layer}.density=/mi2를 입력하십시오.</translation>
        </message>
        <message>
            <source>the field {column} is read as people a hectare</source>
            <translation>{column} 필드를 헥타르당 인구로 읽었습니다</translation>
        </message>
        <message>
            <source>For a square kilometre, give UNITS {layer}.density=/km2.</source>
            <translation>제곱킬로미터당 인구라면 UNITS에 {layer}.density=/km2를 입력하십시오.</translation>
        </message>
        <message>
            <source>a population and no demand, taken to use {use} a person</source>
            <translation>인구만 있고 수요량이 없어 1인당 {use}을(를) 쓰는 것으로 봄</translation>
        </message>
        <message>
            <source>{cause} times a peak factor of {factor:g}</source>
            <translation>{cause}(첨두계수 {factor:g} 적용)</translation>
        </message>
        <message>
            <source>Set USE_PER_PERSON to change that.</source>
            <translation>바꾸려면 USE_PER_PERSON을 설정하십시오.</translation>
        </message>
        <message>
            <source>, or give a density</source>
            <translation>. 또는 인구밀도를 입력하십시오</translation>
        </message>
        <message>
            <source>no population, so taken as empty</source>
            <translation>인구가 없어 거주자가 없는 것으로 봄</translation>
        </message>
        <message>
            <source>Fill it, or a density.</source>
            <translation>인구 또는 인구밀도를 채우십시오.</translation>
        </message>
        <message>
            <source>no pipe within {distance:,.0f}, and served by the nearest anyway</source>
            <translation>{distance:,.0f} 이내에 관로가 없으나 가장 가까운 관로에서 급수하는 것으로 봄</translation>
        </message>
        <message>
            <source>Leave out the areas that this network does not serve.</source>
            <translation>이 관망에서 급수하지 않는 구역은 제외하십시오.</translation>
        </message>
        <message>
            <source>For one that is not, give WORDS an entry such as customers.priority:{word}=false.</source>
            <translation>중요 수용가가 아닌 값은 WORDS에 customers.priority:{word}=false처럼 지정하십시오.</translation>
        </message>
        <message>
            <source>those whose priority is {words} are taken as priority customers</source>
            <translation>priority가 {words}인 수용가를 중요 수용가로 보았습니다</translation>
        </message>
        <message>
            <source>plain pipes</source>
            <translation>일반 관로</translation>
        </message>
        <message>
            <source>plain junctions</source>
            <translation>일반 절점</translation>
        </message>
        <message>
            <source>plain sources</source>
            <translation>일반 수원</translation>
        </message>
        <message>
            <source>plain tanks</source>
            <translation>일반 배수지</translation>
        </message>
        <message>
            <source>plain pumps</source>
            <translation>일반 펌프</translation>
        </message>
        <message>
            <source>plain control valves</source>
            <translation>일반 제어밸브</translation>
        </message>
        <message>
            <source>plain hydrants</source>
            <translation>일반 소화전</translation>
        </message>
        <message>
            <source>plain isolation valves</source>
            <translation>일반 제수밸브</translation>
        </message>
        <message>
            <source>an unknown type ({types}), taken as {role}</source>
            <translation>종류({types})를 알 수 없어 {role}(으)로 봄</translation>
        </message>
        <message>
            <source>If not, say what they are in WORDS, as in {layer}.kind:WORD={example}.</source>
            <translation>그렇지 않으면 WORDS에 {layer}.kind:WORD={example}처럼 종류를 지정하십시오.</translation>
        </message>
        <message>
            <source>Keep one row for each. The table is read by material and by age in years, not by year or diameter.</source>
            <translation>각각 한 행만 남기십시오. 이 표는 연도나 관경이 아니라 관종과 경과연수로 읽습니다.</translation>
        </message>
        <message>
            <source>Fill the field roughness, or give your own values in ROUGHNESS_TABLE.</source>
            <translation>roughness 필드를 채우거나 ROUGHNESS_TABLE에 값을 지정하십시오.</translation>
        </message>
        <message>
            <source>no positive {field}</source>
            <translation>{field} 값이 없거나 양수가 아님</translation>
        </message>
        <message>
            <source>Fill it, or delete the row.</source>
            <translation>값을 채우거나 행을 삭제하십시오.</translation>
        </message>
        <message>
            <source>the material and age of another row</source>
            <translation>관종과 경과연수가 다른 행과 같음</translation>
        </message>
        <message>
            <source>Put a positive value in {column}.</source>
            <translation>{column}에 양수를 입력하십시오.</translation>
        </message>
        <message>
            <source>a zero or negative roughness</source>
            <translation>조도계수가 0 이하임</translation>
        </message>
        <message>
            <source>no roughness, so given that of ROUGHNESS_TABLE</source>
            <translation>조도계수가 없어 ROUGHNESS_TABLE의 값을 적용함</translation>
        </message>
        <message>
            <source>no roughness, so given a typical one by material and age ({materials})</source>
            <translation>조도계수가 없어 관종과 경과연수에 따른 통상값을 적용함({materials})</translation>
        </message>
        <message>
            <source>neither a roughness nor a known material, so given a middling one</source>
            <translation>조도계수가 없고 관종도 알 수 없어 중간값을 적용함</translation>
        </message>
        <message>
            <source>neither a roughness nor a known material ({words}), so given a middling one</source>
            <translation>조도계수가 없고 관종({words})도 알 수 없어 중간값을 적용함</translation>
        </message>
        <message>
            <source>To keep the sections, make the change in the whole network, and skeletonize it again.</source>
            <translation>구간 정보를 유지하려면 전체 관망에서 수정한 뒤 다시 간략화하십시오.</translation>
        </message>
        <message>
            <source>values that differ from their sections', so taken as plain pipes</source>
            <translation>값이 구간별 값과 달라 일반 관로로 봄</translation>
        </message>
        <message>
            <source>a status such as abandoned, planned or out of service, so kept out of the model</source>
            <translation>상태가 폐관, 계획, 사용 중지 등이어서 모형에서 제외함</translation>
        </message>
        <message>
            <source>Correct the status of any that carries water.</source>
            <translation>물이 흐르는 것이 있다면 상태를 수정하십시오.</translation>
        </message>
        <message>
            <source>the state closed, and a status such as abandoned, so taken not to stop any water</source>
            <translation>닫힘이지만 상태가 폐기 등이어서 물을 막지 않는 것으로 봄</translation>
        </message>
        <message>
            <source>If one is in a live main, call it stuck closed.</source>
            <translation>사용 중인 관로에 있다면 stuck closed로 입력하십시오.</translation>
        </message>
        <message>
            <source>fields that disagree on whether they are open ({fields}), so taken as closed</source>
            <translation>개폐 여부가 필드마다 달라({fields}) 닫힌 것으로 봄</translation>
        </message>
        <message>
            <source>Correct the one that is wrong.</source>
            <translation>틀린 쪽을 수정하십시오.</translation>
        </message>
        <message>
            <source>a normal state of closed and a present one of open, so taken as open</source>
            <translation>평상시 상태는 닫힘이고 현재 상태는 열림이어서 열린 것으로 봄</translation>
        </message>
        <message>
            <source>Check that they are still open.</source>
            <translation>지금도 열려 있는지 확인하십시오.</translation>
        </message>
        <message>
            <source>Use a word such as {choices}, or explain the word in WORDS, as in {example}.</source>
            <translation>{choices} 같은 단어를 쓰거나 WORDS에 {example}처럼 의미를 지정하십시오.</translation>
        </message>
        <message>
            <source>an unknown {field} in the field {column} ({words})</source>
            <translation>{column} 필드의 {field} 값을 알 수 없음({words})</translation>
        </message>
        <message>
            <source>an unknown {field} in the field {column} ({words}), which is passed over</source>
            <translation>{column} 필드의 {field} 값을 알 수 없어 무시함({words})</translation>
        </message>
        <message>
            <source>words that are not known in the {field} in the field {column} ({words}), so read by the others</source>
            <translation>{column} 필드의 {field} 값에 알 수 없는 단어({words})가 있어 나머지 단어로 판단함</translation>
        </message>
        <message>
            <source>Say what it means in WORDS, as in {example}.</source>
            <translation>WORDS에 {example}처럼 의미를 지정하십시오.</translation>
        </message>
        <message>
            <source>'{word}' in the field {column}, which would close most of the layer</source>
            <translation>{column} 필드의 '{word}' 값을 따르면 레이어의 대부분이 닫히게 됨</translation>
        </message>
        <message>
            <source>'{word}' in the field {column}, which closes most of the layer</source>
            <translation>{column} 필드의 '{word}' 값으로 레이어의 대부분이 닫힘</translation>
        </message>
        <message>
            <source>a {column} that could mean closed, or out of service</source>
            <translation>{column} 값이 닫힘인지 사용 중지인지 불분명함</translation>
        </message>
        <message>
            <source>Set FIELDS to valves.status={column} or to valves.in_service={column}.</source>
            <translation>FIELDS를 valves.status={column} 또는 valves.in_service={column}(으)로 설정하십시오.</translation>
        </message>
        <message>
            <source>a state of partly open, which is taken as fully open</source>
            <translation>상태가 부분 개방이지만 완전 개방으로 봄</translation>
        </message>
        <message>
            <source>To throttle the flow, give them as CONTROL_VALVES of the kind tcv.</source>
            <translation>유량을 조절하려면 종류가 tcv인 CONTROL_VALVES로 지정하십시오.</translation>
        </message>
        <message>
            <source>a condition such as buried, flooded or leaking, so a crew may fail to shut them</source>
            <translation>매몰, 침수, 누수 등의 상태여서 현장에서 잠그지 못할 수 있음</translation>
        </message>
        <message>
            <source>If they cannot be shut, set the field operable to false.</source>
            <translation>잠글 수 없다면 operable 필드를 false로 설정하십시오.</translation>
        </message>
        <message>
            <source>no pressure or no ratio</source>
            <translation>수압 또는 공급률이 없음</translation>
        </message>
        <message>
            <source>the ratios are read as percent</source>
            <translation>공급률을 백분율로 읽었습니다</translation>
        </message>
        <message>
            <source>a ratio that is not from 0 to 1</source>
            <translation>공급률이 0~1 범위를 벗어남</translation>
        </message>
        <message>
            <source>a ratio under that of a lower pressure</source>
            <translation>공급률이 더 낮은 수압에서의 값보다 작음</translation>
        </message>
        <message>
            <source>no supply at any pressure</source>
            <translation>어떤 수압에서도 공급량이 없음</translation>
        </message>
        <message>
            <source>Use one of {curves}, or give SUPPLY_CURVE a table that has it in the column curve.</source>
            <translation>{curves} 중 하나를 사용하거나, curve 열에 그 이름이 있는 표를 SUPPLY_CURVE에 지정하십시오.</translation>
        </message>
        <message>
            <source>a supply curve that is not known ({names})</source>
            <translation>공급 곡선을 찾을 수 없음({names})</translation>
        </message>
        <message>
            <source>storeys that are not from 1 to {most}, so passed over</source>
            <translation>층수가 1~{most} 범위를 벗어나 무시함</translation>
        </message>
        <message>
            <source>Correct them.</source>
            <translation>수정하십시오.</translation>
        </message>
        <message>
            <source>hydrant</source>
            <translation>소화전</translation>
        </message>
        <message>
            <source>junction</source>
            <translation>절점</translation>
        </message>
        <message>
            <source>reservoir</source>
            <translation>수원</translation>
        </message>
        <message>
            <source>a point</source>
            <translation>점</translation>
        </message>
        <message>
            <source>no state, so taken as open, though any may be closed</source>
            <translation>개폐 상태가 없어 열린 것으로 보았으나 닫힌 것이 있을 수 있음</translation>
        </message>
        <message>
            <source>no type, so taken as isolation valves, though any may be an air valve</source>
            <translation>종류가 없어 제수밸브로 보았으나 공기밸브가 있을 수 있음</translation>
        </message>
        <message>
            <source>Fill the field {column}, or confirm it with DEFAULTS {key}={default}.</source>
            <translation>{column} 필드를 채우거나 DEFAULTS에 {key}={default}을(를) 넣어 확정하십시오.</translation>
        </message>
        <message>
            <source>Name the field that tells it in FIELDS, as in {key}=NAME (the layer also has: {columns}), or confirm it with DEFAULTS {key}={default}.</source>
            <translation>해당 필드를 FIELDS에 {key}=NAME처럼 지정하거나(레이어의 다른 필드: {columns}), DEFAULTS에 {key}={default}을(를) 넣어 확정하십시오.</translation>
        </message>
        <message>
            <source>Name the field that tells it in FIELDS, as in {key}=NAME, or confirm it with DEFAULTS {key}={default}.</source>
            <translation>해당 필드를 FIELDS에 {key}=NAME처럼 지정하거나, DEFAULTS에 {key}={default}을(를) 넣어 확정하십시오.</translation>
        </message>
        <message>
            <source>a type that does not isolate ({types})</source>
            <translation>차단용이 아닌 종류임({types})</translation>
        </message>
        <message>
            <source>If one does, say so in WORDS, as in valves.kind:WORD=valve.</source>
            <translation>차단용이라면 WORDS에 valves.kind:WORD=valve처럼 지정하십시오.</translation>
        </message>
        <message>
            <source>a type that regulates, and no setting, so they neither isolate nor regulate</source>
            <translation>조절용 밸브인데 설정값이 없어 차단도 조절도 하지 않음</translation>
        </message>
        <message>
            <source>Give them as CONTROL_VALVES, with a kind and a setting.</source>
            <translation>종류와 설정값을 넣어 CONTROL_VALVES로 지정하십시오.</translation>
        </message>
        <message>
            <source>Move each along the pipe that it shuts, or name that pipe in a field 'pipe'.</source>
            <translation>각 밸브를 차단할 관로 쪽으로 옮기거나 그 관로를 'pipe' 필드에 지정하십시오.</translation>
        </message>
        <message>
            <source>Correct the field {field}.</source>
            <translation>{field} 필드를 수정하십시오.</translation>
        </message>
        <message>
            <source>a pipe far from them, which is passed over</source>
            <translation>지정한 관로가 멀리 있어 무시함</translation>
        </message>
        <message>
            <source>the type or size of a service valve, on a main, so not used to shut anything</source>
            <translation>배수관 위에 있으나 종류나 구경이 급수관용 밸브여서 차단에 쓰지 않음</translation>
        </message>
        <message>
            <source>If they do shut that pipe, name it in a field 'pipe'.</source>
            <translation>그 관로를 실제로 차단한다면 'pipe' 필드에 지정하십시오.</translation>
        </message>
        <message>
            <source>a pipe that is out of service, so kept out of the model</source>
            <translation>사용 중이 아닌 관로에 있어 모형에서 제외함</translation>
        </message>
        <message>
            <source>If not, name their pipe.</source>
            <translation>그렇지 않으면 해당 관로를 지정하십시오.</translation>
        </message>
        <message>
            <source>the type of a bypass valve, and no bypass drawn, so not used to shut anything</source>
            <translation>바이패스 밸브인데 바이패스관이 그려져 있지 않아 차단에 쓰지 않음</translation>
        </message>
        <message>
            <source>If one is open, it must be shut with the valve beside it. Draw its pipe.</source>
            <translation>열려 있다면 옆의 밸브와 함께 잠가야 합니다. 해당 관로를 그리십시오.</translation>
        </message>
        <message>
            <source>no pipe within {reach}</source>
            <translation>{reach} 이내에 관로가 없음</translation>
        </message>
        <message>
            <source>Move them onto their pipes, or raise VALVE_DISTANCE.</source>
            <translation>관로 위로 옮기거나 VALVE_DISTANCE를 늘리십시오.</translation>
        </message>
        <message>
            <source>no pipe within {reach}, so not used to shut anything</source>
            <translation>{reach} 이내에 관로가 없어 차단에 쓰지 않음</translation>
        </message>
        <message>
            <source>a place where several pipes meet, so put on the most plausible one, which is doubtful</source>
            <translation>여러 관로가 만나는 곳에 있어 가장 그럴듯한 관로에 배치했으나 불확실함</translation>
        </message>
        <message>
            <source>the state closed and a place where several pipes meet, so put on the most plausible one, which is doubtful</source>
            <translation>닫힌 상태로 여러 관로가 만나는 곳에 있어 가장 그럴듯한 관로에 배치했으나 불확실함</translation>
        </message>
        <message>
            <source>a place exactly on a node with a demand, so put on the pipe whose id sorts first</source>
            <translation>수요가 있는 절점 바로 위에 있어 ID 순서가 앞선 관로에 배치함</translation>
        </message>
        <message>
            <source>To choose the side, name the pipe in a field 'pipe'.</source>
            <translation>어느 쪽인지 정하려면 'pipe' 필드에 관로를 지정하십시오.</translation>
        </message>
        <message>
            <source>{what}: {features} out of service or with no line, and so not in the model. Choose a pipe that carries water, or correct its status.</source>
            <translation>{what}: {features} — 사용 중이 아니거나 선 도형이 없어 모형에 없습니다. 물이 흐르는 관로를 선택하거나 상태를 수정하십시오.</translation>
        </message>
        <message>
            <source>{what}: {features} not in the model.</source>
            <translation>{what}: {features} — 모형에 없습니다.</translation>
        </message>
        <message>
            <source>{features} with the same id, and all taken as broken. Give BREAK_POINT for one.</source>
            <translation>{features} — ID가 같아 모두 파손된 것으로 보았습니다. 하나만 지정하려면 BREAK_POINT를 쓰십시오.</translation>
        </message>
        <message>
            <source>{features} cut from a broken pipe, and all taken as broken.</source>
            <translation>{features} — 파손 관로에서 분할된 것이므로 모두 파손된 것으로 보았습니다.</translation>
        </message>
        <message>
            <source>BREAK: in this skeleton, {names} and {pipes} are merged, so all of them are taken as broken, which may shut off much more. Give BREAK_POINT, or use the whole network.</source>
            <translation>BREAK: 이 간략화 관망에서는 {names}와(과) {pipes}이(가) 병합되어 모두 파손된 것으로 보므로 차단 범위가 훨씬 넓어질 수 있습니다. BREAK_POINT를 지정하거나 전체 관망을 사용하십시오.</translation>
        </message>
        <message>
            <source>{parameter}: the point {x:.10g}, {y:.10g} is {distance:,.1f} from the nearest pipe, {pipe}</source>
            <translation>{parameter}: 점 {x:.10g}, {y:.10g}은(는) 가장 가까운 관로 {pipe}에서 {distance:,.1f} 떨어져 있습니다</translation>
        </message>
        <message>
            <source>{where}. Put it on the broken main, check its CRS, or raise BREAK_DISTANCE.</source>
            <translation>{where}. 파손 관로 위에 놓거나, 좌표계를 확인하거나, BREAK_DISTANCE를 늘리십시오.</translation>
        </message>
        <message>
            <source>{where}, which is taken as broken.</source>
            <translation>{where} — 이 관로를 파손된 것으로 보았습니다.</translation>
        </message>
        <message>
            <source>{what}: a point is equally near {names}. All are taken as broken.</source>
            <translation>{what}: 한 점이 관로 {names}에서 같은 거리에 있습니다. 모두 파손된 것으로 보았습니다.</translation>
        </message>
        <message>
            <source>{label}: the layer has no features, or none is selected. Select the broken mains.</source>
            <translation>{label}: 레이어에 객체가 없거나 선택한 객체가 없습니다. 파손 관로를 선택하십시오.</translation>
        </message>
        <message>
            <source>no geometry</source>
            <translation>도형이 없음</translation>
        </message>
        <message>
            <source>Draw them, or delete them.</source>
            <translation>도형을 그리거나 삭제하십시오.</translation>
        </message>
        <message>
            <source>{label}: the layer has no CRS. Assign it one, or set the parameter CRS.</source>
            <translation>{label}: 레이어에 좌표계가 없습니다. 좌표계를 지정하거나 CRS 매개변수를 설정하십시오.</translation>
        </message>
        <message>
            <source>no pipe along or inside them</source>
            <translation>겹치거나 안에 포함된 관로가 없음</translation>
        </message>
        <message>
            <source>Select pipes, or move them onto the pipes.</source>
            <translation>관로를 선택하거나 관로 위로 옮기십시오.</translation>
        </message>
        <message>
            <source>The network's initial qualities are not those of a run of {kind}, so they are not used.</source>
            <translation>관망의 초기 수질은 {kind} 해석용이 아니므로 사용하지 않습니다.</translation>
        </message>
        <message>
            <source>Every pipe has a {field} of its own, so {parameter} changes none of them.</source>
            <translation>모든 관로에 자체 {field} 값이 있어 {parameter}은(는) 어느 관로에도 적용되지 않습니다.</translation>
        </message>
        <message>
            <source>The network has no choice of water quality, so the water's age is followed. See QUALITY.</source>
            <translation>관망에 수질 항목이 설정되어 있지 않아 체류시간을 해석합니다. QUALITY를 참고하십시오.</translation>
        </message>
        <message>
            <source>{parameters}: this has no effect on a run of {kind}. Clear it, or change QUALITY.</source>
            <translation>{parameters}: {kind} 해석에는 효과가 없습니다. 비우거나 QUALITY를 바꾸십시오.</translation>
        </message>
        <message>
            <source>a mixed_share outside 0 to 1</source>
            <translation>mixed_share가 0~1 범위를 벗어남</translation>
        </message>
        <message>
            <source>Give a share such as 0.3.</source>
            <translation>0.3 같은 비율을 입력하십시오.</translation>
        </message>
        <message>
            <source>a source_pattern that the network lacks</source>
            <translation>관망에 없는 source_pattern을 참조함</translation>
        </message>
        <message>
            <source>a source_quality, but no inflow</source>
            <translation>source_quality는 있으나 유입량이 없음</translation>
        </message>
        <message>
            <source>For a booster, set source_type to setpoint, flow_paced or mass.</source>
            <translation>재투입 시설이라면 source_type을 setpoint, flow_paced, mass 중 하나로 설정하십시오.</translation>
        </message>
        <message>
            <source>The sources {sources} have a quality of their own, so SOURCE_QUALITY does not change them.</source>
            <translation>수원 {sources}에는 자체 수질이 있어 SOURCE_QUALITY가 적용되지 않습니다.</translation>
        </message>
        <message>
            <source>TRACE_NODES is missing. Name the node whose water is traced, such as {sources}.</source>
            <translation>TRACE_NODES가 없습니다. 물을 추적할 절점을 지정하십시오(예: {sources}).</translation>
        </message>
        <message>
            <source>Nothing puts the substance into the network, so it starts at 0 everywhere. Give SOURCE_QUALITY, or fill the field source_quality.</source>
            <translation>관망에 물질이 투입되는 곳이 없어 모든 곳에서 0으로 시작합니다. SOURCE_QUALITY를 입력하거나 source_quality 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>Some reaction coefficients are positive, so the substance grows. For decay, make them negative.</source>
            <translation>일부 반응계수가 양수여서 물질이 증가합니다. 감소 반응이라면 음수로 입력하십시오.</translation>
        </message>
        <message>
            <source>BULK_ORDER: a negative order needs a half-saturation value. Give it in LIMITING_QUALITY.</source>
            <translation>BULK_ORDER: 차수가 음수이면 반포화 농도가 필요합니다. LIMITING_QUALITY에 입력하십시오.</translation>
        </message>
        <message>
            <source>Give SOURCES, TANKS or a SOURCE_POINT, or set the field kind of a node to reservoir, with a head, or to tank, with an elevation and a level.</source>
            <translation>SOURCES, TANKS, SOURCE_POINT 중 하나를 지정하거나, 절점의 kind 필드를 reservoir(수두 필요) 또는 tank(표고와 수위 필요)로 설정하십시오.</translation>
        </message>
        <message>
            <source>there is no source</source>
            <translation>수원이 없습니다</translation>
        </message>
        <message>
            <source>Pipes: the layer has no features. Check its filter, and 'Selected features only'.</source>
            <translation>관로: 레이어에 객체가 없습니다. 필터와 '선택한 객체만' 설정을 확인하십시오.</translation>
        </message>
        <message>
            <source>{label}: the layer has no CRS, so lengths and distances cannot be measured. Assign it one (a shapefile needs its .prj file), or set the parameter CRS.</source>
            <translation>{label}: 레이어에 좌표계가 없어 연장과 거리를 잴 수 없습니다. 좌표계를 지정하거나(셰이프파일은 .prj 파일 필요) CRS 매개변수를 설정하십시오.</translation>
        </message>
        <message>
            <source>Network: it was built without the pumps or valves {names}, which had no clear inlet and outlet. Correct those and build it again, or add them and delete the row {key} of the table mainbreak_info.</source>
            <translation>관망: 유입측과 유출측이 불분명한 펌프 또는 밸브 {names}을(를) 빼고 구축되었습니다. 이를 수정하여 다시 구축하거나, 직접 추가한 뒤 mainbreak_info 표의 {key} 행을 삭제하십시오.</translation>
        </message>
        <message>
            <source>these layers are the result of a run with {parameters}, which this one lacks</source>
            <translation>이 레이어는 {parameters}을(를) 지정한 실행의 결과인데 이번 실행에는 그 값이 없습니다</translation>
        </message>
        <message>
            <source>Give them again, or keep the repaired network with the tool build.</source>
            <translation>다시 지정하거나, 보정한 관망을 build 도구로 저장해 두십시오.</translation>
        </message>
        <message>
            <source>SUPPLY_CURVE: there is already a curve called {names}. Give it another name.</source>
            <translation>SUPPLY_CURVE: 이름이 {names}인 곡선이 이미 있습니다. 다른 이름을 붙이십시오.</translation>
        </message>
        <message>
            <source>every curve has a name, so what names none of them in its field supply_curve follows Wagner's</source>
            <translation>모든 곡선에 이름이 있으므로 supply_curve 필드에 곡선을 지정하지 않은 객체는 Wagner 곡선을 따릅니다</translation>
        </message>
        <message>
            <source>To give them another, add rows with no name.</source>
            <translation>다른 곡선을 적용하려면 이름 없는 행을 추가하십시오.</translation>
        </message>
        <message>
            <source>With no source, the tool outage still finds the valves to shut if ANALYSIS is segment.</source>
            <translation>수원이 없어도 ANALYSIS을(를) segment로 설정하면 outage 도구로 잠글 밸브를 찾을 수 있습니다.</translation>
        </message>
        <message>
            <source>no source is on a pipe, or within SOURCE_DISTANCE of one ({names})</source>
            <translation>관로 위 또는 관로에서 SOURCE_DISTANCE 이내에 있는 수원이 없습니다({names})</translation>
        </message>
        <message>
            <source>an id that is too long for a field of real numbers, so its last digits may be wrong</source>
            <translation>ID가 실수형 필드에 담기에 너무 길어 끝자리가 틀릴 수 있음</translation>
        </message>
        <message>
            <source>Keep the field {column} as text or as 64-bit integers.</source>
            <translation>{column} 필드를 문자열 또는 64비트 정수로 저장하십시오.</translation>
        </message>
        <message>
            <source>Fill the field {column}, or name the field of ids in FIELDS.</source>
            <translation>{column} 필드를 채우거나 FIELDS에 ID 필드를 지정하십시오.</translation>
        </message>
        <message>
            <source>no id, so named by their row</source>
            <translation>ID가 없어 행 번호로 이름을 붙임</translation>
        </message>
        <message>
            <source>an id that another feature has</source>
            <translation>ID가 다른 객체와 중복됨</translation>
        </message>
        <message>
            <source>now {id}</source>
            <translation>변경 후 {id}</translation>
        </message>
        <message>
            <source>TIME_OF_DAY is the moment of a steady study. In a run over time, set BREAK_TIME instead.</source>
            <translation>TIME_OF_DAY는 정상상태 해석의 시각입니다. 시간경과 해석에서는 BREAK_TIME을 설정하십시오.</translation>
        </message>
        <message>
            <source>This is the network at {hour}, when the demand is {share:.0%} of its peak at {peak}. For that hour, set TIME_OF_DAY to peak.</source>
            <translation>{hour}의 관망이며, 이때 수요량은 첨두({peak})의 {share:.0%}입니다. 첨두 시각을 보려면 TIME_OF_DAY를 peak로 설정하십시오.</translation>
        </message>
        <message>
            <source>Running the intact network until {hour}</source>
            <translation>{hour}까지 평상시 관망 해석 중</translation>
        </message>
        <message>
            <source>Some pipes have no diameter yet, so at TIME_OF_DAY the tanks are still at their first levels.</source>
            <translation>아직 관경이 없는 관로가 있어 TIME_OF_DAY에도 배수지는 초기 수위 그대로입니다.</translation>
        </message>
        <message>
            <source>The stores {names} have no size, so they keep their level until TIME_OF_DAY.</source>
            <translation>저류시설 {names}은(는) 크기 정보가 없어 TIME_OF_DAY까지 수위를 유지합니다.</translation>
        </message>
        <message>
            <source>the layer has no features</source>
            <translation>레이어에 객체가 없음</translation>
        </message>
        <message>
            <source>Check its filter.</source>
            <translation>레이어의 필터를 확인하십시오.</translation>
        </message>
        <message>
            <source>a state such as closed or broken, so not taken to give water</source>
            <translation>닫힘이나 고장 등의 상태여서 물이 나오지 않는 것으로 봄</translation>
        </message>
        <message>
            <source>Correct the state of any that works.</source>
            <translation>정상인 것이 있으면 상태를 고치십시오.</translation>
        </message>
        <message>
            <source>If one is, say so in WORDS, as in hydrants.kind:WORD=hydrant.</source>
            <translation>소화전이 맞으면 hydrants.kind:WORD=hydrant처럼 WORDS에 지정하십시오.</translation>
        </message>
        <message>
            <source>a type that is not a hydrant's, so left out</source>
            <translation>소화전이 아닌 종류여서 제외함</translation>
        </message>
        <message>
            <source>{label}: the table is taken to be in the CRS of {other}. If not, set CRS.</source>
            <translation>{label}: 표의 좌표계가 {other}와(과) 같다고 보았습니다. 그렇지 않으면 CRS를 설정하십시오.</translation>
        </message>
        <message>
            <source>the type hydrant and a state such as closed or broken, so that hydrant is not taken to work</source>
            <translation>종류가 소화전이고 닫힘이나 고장 등의 상태여서 그 소화전을 사용할 수 없는 것으로 봄</translation>
        </message>
        <message>
            <source>no pipe within {reach}, so not taken to give water</source>
            <translation>{reach} 이내에 관로가 없어 물이 나오지 않는 것으로 봄</translation>
        </message>
        <message>
            <source>Check their coordinates and CRS, or raise HYDRANT_DISTANCE.</source>
            <translation>좌표와 좌표계를 확인하거나 HYDRANT_DISTANCE 값을 늘리십시오.</translation>
        </message>
        <message>
            <source>a pipe that is out of service, so not taken to give water</source>
            <translation>관로가 사용 중지 상태여서 물이 나오지 않는 것으로 봄</translation>
        </message>
        <message>
            <source>two pipes about as near, so the hydrant is put on the nearer, which is doubtful</source>
            <translation>거리가 비슷한 관로가 둘이어서 소화전을 더 가까운 쪽에 두었으나 불확실함</translation>
        </message>
        <message>
            <source>To choose the other, name it in a field 'pipe' of HYDRANTS.</source>
            <translation>다른 관로를 고르려면 HYDRANTS의 'pipe' 필드에 지정하십시오.</translation>
        </message>
        <message>
            <source>Check the field and its unit, or clear it.</source>
            <translation>필드 값과 단위를 확인하거나 값을 비우십시오.</translation>
        </message>
        <message>
            <source>an elevation over {gap:.0f} below the ground of their pipe, which is passed over</source>
            <translation>표고가 관로의 지반보다 {gap:.0f} 넘게 낮아 무시함</translation>
        </message>
        <message>
            <source>an elevation over {gap:.0f} above the ground of their pipe, which lowers their pressure</source>
            <translation>표고가 관로의 지반보다 {gap:.0f} 넘게 높아 수압이 낮게 계산됨</translation>
        </message>
        <message>
            <source>{parameter}: {names} is on the edge of the shut-off segment, and would feed the break. It must stay shut, so take it out.</source>
            <translation>{parameter}: {names}은(는) 차단 구간의 경계에 있어 파손 지점으로 물이 들어갑니다. 잠근 채로 두어야 하므로 목록에서 빼십시오.</translation>
        </message>
        <message>
            <source>{parameter}: {names} is inside the shut-off segment, so it passes no water during the repair.</source>
            <translation>{parameter}: {names}은(는) 차단 구간 안에 있어 수리 중에는 물이 흐르지 않습니다.</translation>
        </message>
        <message>
            <source>{parameter}: the network has no {what}. Clear the parameter.</source>
            <translation>{parameter}: 관망에 {what}이(가) 없습니다. 매개변수를 비우십시오.</translation>
        </message>
        <message>
            <source>source or tank</source>
            <translation>수원 또는 배수지</translation>
        </message>
        <message>
            <source>node with an inflow</source>
            <translation>유입이 있는 절점</translation>
        </message>
        <message>
            <source>The burst in {names} is taken to be as wide as the pipe. Give BURST_DIAMETER for a smaller hole.</source>
            <translation>{names}의 파손 구멍은 관경과 같다고 가정하였습니다. 더 작은 구멍이면 BURST_DIAMETER를 지정하십시오.</translation>
        </message>
        <message>
            <source>{parameter}: the network has no isolation valves. Give VALVES, or TCV_VALVES for an .inp that holds them as throttle valves.</source>
            <translation>{parameter}: 관망에 제수밸브가 없습니다. VALVES를 지정하거나, 제수밸브를 교축밸브로 담은 .inp라면 TCV_VALVES를 설정하십시오.</translation>
        </message>
        <message>
            <source>The valves {names} are optional only as long as a check valve, pump or pressure valve holds water back. Shut them too if it may leak.</source>
            <translation>다음 밸브는 체크밸브, 펌프 또는 압력제어밸브가 물을 막아 주는 동안에만 선택 사항입니다: {names}. 물이 샐 수 있으면 함께 잠그십시오.</translation>
        </message>
        <message>
            <source>There are valves along the broken {names}, and the break could be on either side of them, so the whole pipe is shut off. Give BREAK_POINT to shut off one stretch.</source>
            <translation>파손 관로 {names}의 중간에 밸브가 있고 파손 위치가 그 어느 쪽인지 알 수 없어 관로 전체를 차단합니다. 한 구간만 차단하려면 BREAK_POINT를 지정하십시오.</translation>
        </message>
        <message>
            <source>There are no isolation valves, so the broken pipe alone is closed. A real shut-off may be wider.</source>
            <translation>제수밸브가 없어 파손 관로만 닫았습니다. 실제 차단 범위는 더 넓을 수 있습니다.</translation>
        </message>
        <message>
            <source> If the throttle valves are isolation valves, set TCV_VALVES.</source>
            <translation> 교축밸브가 제수밸브라면 TCV_VALVES를 설정하십시오.</translation>
        </message>
        <message>
            <source>FAILED_VALVES has no effect when ISOLATION is pipe.</source>
            <translation>ISOLATION이 pipe이면 FAILED_VALVES는 적용되지 않습니다.</translation>
        </message>
        <message>
            <source>RESERVOIR_LEVEL ({level}) is above RESERVOIR_DEPTH ({depth}). Correct one of them.</source>
            <translation>RESERVOIR_LEVEL({level})이 RESERVOIR_DEPTH({depth})보다 높습니다. 둘 중 하나를 수정하십시오.</translation>
        </message>
        <message>
            <source>RESERVOIR_INFLOW: '{text}' is not a flow of 0 or more. Correct it.</source>
            <translation>RESERVOIR_INFLOW: '{text}'은(는) 0 이상의 유량이 아닙니다. 수정하십시오.</translation>
        </message>
        <message>
            <source>The reservoirs {names} take water in, or have a pattern of heads, so they stay unlimited. To limit them all the same, give them a RESERVOIR_INFLOW.</source>
            <translation>수원 {names}은(는) 물이 유입되거나 수두 패턴이 있어 무한수원으로 둡니다. 그래도 유한수원으로 하려면 RESERVOIR_INFLOW를 지정하십시오.</translation>
        </message>
        <message>
            <source>Each limited reservoir's inflow is what it gives on average: {flows}. Or give RESERVOIR_INFLOW.</source>
            <translation>각 유한수원의 유입량은 평균 공급량으로 했습니다: {flows}. 바꾸려면 RESERVOIR_INFLOW를 입력하십시오.</translation>
        </message>
        <message>
            <source>LIMITED_RESERVOIRS is set, but the network has no unlimited reservoir.</source>
            <translation>LIMITED_RESERVOIRS가 설정되었으나 관망에 무한수원이 없습니다.</translation>
        </message>
        <message>
            <source>{names}: this has no effect without LIMITED_RESERVOIRS. Set that, or clear it.</source>
            <translation>{names}: LIMITED_RESERVOIRS가 없으면 효과가 없습니다. 그것을 설정하거나 이 값을 비우십시오.</translation>
        </message>
        <message>
            <source>LIMITED_RESERVOIRS needs hydraulics. Clear it, or set ANALYSIS to pressure.</source>
            <translation>LIMITED_RESERVOIRS에는 수리해석이 필요합니다. 끄거나 ANALYSIS를 pressure로 설정하십시오.</translation>
        </message>
        <message>
            <source>The network has no duration of its own, so the run takes {hours} h. See DURATION.</source>
            <translation>관망에 해석 기간이 설정되어 있지 않아 {hours}시간을 해석합니다. DURATION을 참고하십시오.</translation>
        </message>
        <message>
            <source>DURATION: water quality takes time. Give a number of hours above 0, or clear it.</source>
            <translation>DURATION: 수질 해석에는 기간이 필요합니다. 0보다 큰 시간을 입력하거나 비우십시오.</translation>
        </message>
        <message>
            <source>WARM_UP: the run ends at {hours:g} h, so nothing would count. Shorten it.</source>
            <translation>WARM_UP: 해석이 {hours:g}시간에 끝나므로 집계할 구간이 없습니다. 값을 줄이십시오.</translation>
        </message>
        <message>
            <source>{parameter}: {key} is given twice, so '{first}' is not used. Keep one.</source>
            <translation>{parameter}: {key}이(가) 두 번 지정되어 '{first}'은(는) 사용하지 않습니다. 하나만 남기십시오.</translation>
        </message>
        <message>
            <source>ELEVATION_UNITS is metric, but the other fields that state no unit, such as a tank's area and a pipe's length, are read in US units. Give their units in UNITS, or build the network in metric first.</source>
            <translation>ELEVATION_UNITS는 미터법이지만, 탱크 면적이나 관로 길이처럼 단위가 없는 다른 필드는 미국 단위로 읽습니다. UNITS로 단위를 지정하거나, 먼저 미터법으로 관망을 구축하십시오.</translation>
        </message>
        <message>
            <source>SERVED_SHARE: {share:g} is over 100%. Correct it.</source>
            <translation>SERVED_SHARE: {share:g}은(는) 100%를 넘습니다. 수정하십시오.</translation>
        </message>
        <message>
            <source>{parameter}: '{key}' names no layer that is given. Begin with one of {names}.</source>
            <translation>{parameter}: '{key}'에 해당하는 입력 레이어가 없습니다. 다음 중 하나로 시작하십시오: {names}.</translation>
        </message>
        <message>
            <source>{parameter}: '{field}' is not a field of {layer}. Use one of {names}.</source>
            <translation>{parameter}: '{field}'은(는) {layer}의 필드가 아닙니다. 다음 중 하나를 사용하십시오: {names}.</translation>
        </message>
        <message>
            <source>{where}: '{word}' is no {field}. Use one of {state_words}, or true or false in a flag.</source>
            <translation>{where}: '{word}'은(는) {field} 값이 아닙니다. {state_words} 중 하나를 쓰거나, 여부 필드라면 true 또는 false를 사용하십시오.</translation>
        </message>
        <message>
            <source>{where}: '{word}' is no {field}. Use one of {names}.</source>
            <translation>{where}: '{word}'은(는) {field} 값이 아닙니다. 다음 중 하나를 사용하십시오: {names}.</translation>
        </message>
        <message>
            <source>DEFAULTS: the field {field} takes no default.</source>
            <translation>DEFAULTS: {field} 필드에는 기본값을 줄 수 없습니다.</translation>
        </message>
        <message>
            <source> Give one for age.</source>
            <translation> 대신 age에 지정하십시오.</translation>
        </message>
        <message>
            <source>DEFAULTS: '{value}' is not a {field}. Give a number, and its unit if that is not ours.</source>
            <translation>DEFAULTS: '{value}'은(는) {field} 값이 아닙니다. 숫자를 입력하고, 기본 단위가 아니면 단위도 적으십시오.</translation>
        </message>
        <message>
            <source>It has none, so take it out.</source>
            <translation>단위가 없는 필드이므로 이 항목을 빼십시오.</translation>
        </message>
        <message>
            <source>UNITS: '{value}' is not a unit of {layer}.{field}. {cure}</source>
            <translation>UNITS: '{value}'은(는) {layer}.{field}의 단위가 아닙니다. {cure}</translation>
        </message>
        <message>
            <source>WORDS: '{key}' is not a word of a status, a flag or a kind, as valves.status:X is.</source>
            <translation>WORDS: '{key}'은(는) valves.status:X 같은 상태, 여부 또는 종류의 단어가 아닙니다.</translation>
        </message>
        <message>
            <source>a pipe that is not in {label} ({ids}), so put on the nearest</source>
            <translation>지정한 관로({ids})가 {label}에 없어 가장 가까운 관로에 배치함</translation>
        </message>
        <message>
            <source>Correct the field {field}, or clear it.</source>
            <translation>{field} 필드를 수정하거나 비우십시오.</translation>
        </message>
        <message>
            <source>Did you mean {ids}?</source>
            <translation>혹시 {ids}입니까?</translation>
        </message>
        <message>
            <source>Give one of {ids}.</source>
            <translation>다음 중 하나를 입력하십시오: {ids}.</translation>
        </message>
        <message>
            <source>{parameter}: no {kind} has the id {ids}. {hint}</source>
            <translation>{parameter}: ID가 {ids}인 {kind}이(가) 없습니다. {hint}</translation>
        </message>
        <message>
            <source>Its ids look like {ids}.</source>
            <translation>ID의 예: {ids}.</translation>
        </message>
        <message>
            <source>This is a skeleton, and its table mapping says where each feature went.</source>
            <translation>간략화한 관망입니다. 각 객체가 어디로 합쳐졌는지는 mapping 표에 있습니다.</translation>
        </message>
        <message>
            <source>{parameter}: no feature of {label} has the id {ids}. Give a value of its field {field_name}. {hint}</source>
            <translation>{parameter}: {label}에 ID가 {ids}인 객체가 없습니다. {field_name} 필드의 값을 입력하십시오. {hint}</translation>
        </message>
        <message>
            <source>{names}: no break is given. Set BREAK, or clear these.</source>
            <translation>{names}: 파손이 지정되지 않았습니다. BREAK를 설정하거나 이 값을 비우십시오.</translation>
        </message>
        <message>
            <source>{names}: with ANALYSIS set to segment, the water is not followed from its sources, so the effect cannot be told. Clear these, or give a source and set ANALYSIS to connectivity.</source>
            <translation>{names}: ANALYSIS이(가) segment이면 수원에서부터 물의 경로를 따라가지 않으므로 그 영향을 알 수 없습니다. 이 값을 지우거나, 수원을 지정하고 ANALYSIS을(를) connectivity로 설정하십시오.</translation>
        </message>
        <message>
            <source>BREAK_TIME: the run ends at {hours:g} h, before the break. Lengthen DURATION.</source>
            <translation>BREAK_TIME: 해석이 파손 전인 {hours:g}시간에 끝납니다. DURATION을 늘리십시오.</translation>
        </message>
        <message>
            <source>REPAIR_TIME: with that and RESPONSE_TIME both 0, nothing happens. Give one, or clear both.</source>
            <translation>REPAIR_TIME: 이 값과 RESPONSE_TIME이 모두 0이면 아무 일도 일어나지 않습니다. 하나를 입력하거나 둘 다 비우십시오.</translation>
        </message>
        <message>
            <source>The run ends before the repair begins, so it misses some of the harm. Lengthen DURATION.</source>
            <translation>복구가 시작되기 전에 해석이 끝나 피해의 일부가 빠집니다. DURATION을 늘리십시오.</translation>
        </message>
        <message>
            <source>The run ends before the repair does, so it misses some of the harm. Lengthen DURATION.</source>
            <translation>복구가 끝나기 전에 해석이 끝나 피해의 일부가 빠집니다. DURATION을 늘리십시오.</translation>
        </message>
        <message>
            <source>The supply curve is a table with limits of its own, so the pressure limits given do not change it.</source>
            <translation>공급곡선이 자체 한계값을 가진 표이므로 지정한 수압 한계는 곡선에 영향을 주지 않습니다.</translation>
        </message>
        <message>
            <source>AFFECTED_MARGIN: {margin:g} is over 1. It is a share, such as 0.05.</source>
            <translation>AFFECTED_MARGIN: {margin:g}은(는) 1보다 큽니다. 0.05 같은 비율을 입력하십시오.</translation>
        </message>
        <message>
            <source>REQUIRED_PRESSURE ({required}) must be above MIN_PRESSURE ({minimum}). Raise the one, or lower the other.</source>
            <translation>REQUIRED_PRESSURE({required})는 MIN_PRESSURE({minimum})보다 높아야 합니다. 앞의 값을 높이거나 뒤의 값을 낮추십시오.</translation>
        </message>
        <message>
            <source>{names}: a steady state has no time. Give a DURATION in hours, or clear these.</source>
            <translation>{names}: 정상상태 해석에는 시간이 없습니다. DURATION을 시간 단위로 입력하거나 이 값을 비우십시오.</translation>
        </message>
        <message>
            <source>SOLVER: {name} has nothing to solve with no hydraulics. Clear it, or change ANALYSIS.</source>
            <translation>SOLVER: 수리해석을 하지 않으면 {name}(으)로 풀 것이 없습니다. 비우거나 ANALYSIS를 바꾸십시오.</translation>
        </message>
        <message>
            <source>SKELETON_TOLERANCE has no effect while SKELETON_DIAMETER is 0. Set that too, or clear it.</source>
            <translation>SKELETON_DIAMETER가 0이면 SKELETON_TOLERANCE는 효과가 없습니다. 함께 설정하거나 비우십시오.</translation>
        </message>
        <message>
            <source>{solver} solves the whole network, so SKELETON_DIAMETER is not used.</source>
            <translation>{solver}은(는) 전체 관망을 풀므로 SKELETON_DIAMETER는 쓰이지 않습니다.</translation>
        </message>
        <message>
            <source>a required pressure that is not above the minimum pressure</source>
            <translation>필요 수압이 최소 수압보다 높지 않음</translation>
        </message>
        <message>
            <source>Correct the fields min_pressure and required_pressure.</source>
            <translation>min_pressure와 required_pressure 필드를 수정하십시오.</translation>
        </message>
        <message>
            <source>control valve</source>
            <translation>제어밸브</translation>
        </message>
        <message>
            <source>{parameter}: the network has no pump. Clear the parameter.</source>
            <translation>{parameter}: 관망에 펌프가 없습니다. 매개변수를 비우십시오.</translation>
        </message>
        <message>
            <source>valve or pipe</source>
            <translation>밸브 또는 관로</translation>
        </message>
        <message>
            <source>{parameter}: {names} is no isolation valve on a pipe of the model, so it cannot be switched. See why in the layer of problems.</source>
            <translation>{parameter}: {names}은(는) 모형의 관로에 있는 제수밸브가 아니어서 조작할 수 없습니다. 이유는 문제 레이어에서 확인하십시오.</translation>
        </message>
        <message>
            <source>{name} is in both {one} and {other}. Take it out of one.</source>
            <translation>{name}이(가) {one}와(과) {other}에 모두 있습니다. 한쪽에서 빼십시오.</translation>
        </message>
        <message>
            <source>{parameter}: {names} is in that state already.</source>
            <translation>{parameter}: {names}은(는) 이미 그 상태입니다.</translation>
        </message>
        <message>
            <source>{parameter}: {names} is recorded as inoperable. The results assume that it can be turned.</source>
            <translation>{parameter}: {names}은(는) 작동 불가로 기록되어 있습니다. 조작할 수 있다고 가정한 결과입니다.</translation>
        </message>
        <message>
            <source>FAILED_PUMPS</source>
            <translation>FAILED_PUMPS</translation>
        </message>
        <message>
            <source>FAILED_VALVES</source>
            <translation>FAILED_VALVES</translation>
        </message>
        <message>
            <source>away from the only side with a source</source>
            <translation>수원이 있는 유일한 쪽에서 나가는 방향</translation>
        </message>
        <message>
            <source>away from the source that it draws on</source>
            <translation>물을 받는 수원에서 나가는 방향</translation>
        </message>
        <message>
            <source>towards the side with the higher source for a pump, and the lower for a valve</source>
            <translation>펌프는 수원이 더 높은 쪽, 밸브는 더 낮은 쪽으로 향하는 방향</translation>
        </message>
        <message>
            <source>a pressure of 0 or more, such as 45m or 64psi</source>
            <translation>0 이상의 수압(예: 45m 또는 64psi)</translation>
        </message>
        <message>
            <source>a flow of 0 or more, such as 12 L/s</source>
            <translation>0 이상의 유량(예: 12 L/s)</translation>
        </message>
        <message>
            <source>a loss coefficient of 0 or more</source>
            <translation>0 이상의 손실계수</translation>
        </message>
        <message>
            <source>a percentage open, from 0 to 100</source>
            <translation>0에서 100 사이의 개도(%)</translation>
        </message>
        <message>
            <source>VALVE_SETTINGS: the network has no control valve with a setting. Clear the parameter.</source>
            <translation>VALVE_SETTINGS: 관망에 설정값이 있는 제어밸브가 없습니다. 이 매개변수를 비우십시오.</translation>
        </message>
        <message>
            <source>VALVE_SETTINGS: '{text}' for {name} is not {wanted}. Correct it, and put a semicolon between two valves.</source>
            <translation>VALVE_SETTINGS: {name}의 '{text}'은(는) {wanted}이(가) 아닙니다. 수정하고, 밸브와 밸브 사이에는 세미콜론을 넣으십시오.</translation>
        </message>
        <message>
            <source>VALVE_SETTINGS: {name} has two settings. Give it one.</source>
            <translation>VALVE_SETTINGS: {name}에 설정값이 두 개 있습니다. 하나만 지정하십시오.</translation>
        </message>
        <message>
            <source>{parameter}: the layer {layer} has no field '{name}' (it has: {columns}). Name one of those.</source>
            <translation>{parameter}: {layer} 레이어에 '{name}' 필드가 없습니다(있는 필드: {columns}). 그중 하나를 지정하십시오.</translation>
        </message>
        <message>
            <source>north</source>
            <translation>북쪽</translation>
        </message>
        <message>
            <source>north-east</source>
            <translation>북동쪽</translation>
        </message>
        <message>
            <source>east</source>
            <translation>동쪽</translation>
        </message>
        <message>
            <source>south-east</source>
            <translation>남동쪽</translation>
        </message>
        <message>
            <source>south</source>
            <translation>남쪽</translation>
        </message>
        <message>
            <source>south-west</source>
            <translation>남서쪽</translation>
        </message>
        <message>
            <source>west</source>
            <translation>서쪽</translation>
        </message>
        <message>
            <source>north-west</source>
            <translation>북서쪽</translation>
        </message>
        <message>
            <source>FIELD_PREFIX: '{prefix}' cannot begin a field's name. Give a letter from a to z, and then up to 19 letters, digits or underscores, as in mb_.</source>
            <translation>FIELD_PREFIX: '{prefix}'(으)로는 필드 이름을 시작할 수 없습니다. mb_ 처럼 영문자로 시작하고 그 뒤에 영문자, 숫자, 밑줄을 19자까지 쓰십시오.</translation>
        </message>
        <message>
            <source>FIELD_PREFIX: '{prefix}' leaves too few of the ten letters that a shapefile's field may have. Give at most four, as in mb_.</source>
            <translation>FIELD_PREFIX: '{prefix}'은(는) 10자로 제한되는 셰이프파일 필드 이름에 쓰기에 너무 깁니다. mb_ 처럼 4자 이내로 지정하십시오.</translation>
        </message>
        <message>
            <source>FIELD_PREFIX: a layer has a field mb_fields of its own, and Mainbreak needs that name. Rename the field.</source>
            <translation>FIELD_PREFIX: 레이어에 자체 mb_fields 필드가 있는데 Mainbreak에 그 이름이 필요합니다. 필드 이름을 바꾸십시오.</translation>
        </message>
        <message>
            <source>metres</source>
            <translation>미터</translation>
        </message>
        <message>
            <source>feet</source>
            <translation>피트</translation>
        </message>
        <message>
            <source>kilometres</source>
            <translation>킬로미터</translation>
        </message>
        <message>
            <source>miles</source>
            <translation>마일</translation>
        </message>
        <message>
            <source>watts</source>
            <translation>와트</translation>
        </message>
        <message>
            <source>Progress cannot be kept in {folder} ({error}), so a stopped run would start again.</source>
            <translation>{folder}에 진행 상황을 저장할 수 없어({error}) 중단하면 처음부터 다시 계산합니다.</translation>
        </message>
        <message>
            <source>{label}: {file} has no layer '{wanted}' (it has: {layers}). Name one, as in "{file}|layername=NAME". If several belong together, merge them first.</source>
            <translation>{label}: {file}에 '{wanted}' 레이어가 없습니다(있는 레이어: {layers}). "{file}|layername=NAME"처럼 지정하십시오. 여러 레이어가 한 묶음이면 먼저 병합하십시오.</translation>
        </message>
        <message>
            <source>{label}: of {file}, only the layer {chosen} is read, and not {others}. To choose, name it as in "{file}|layername=NAME".</source>
            <translation>{label}: {file}에서 {chosen} 레이어만 읽고 {others}은(는) 읽지 않았습니다. 직접 고르려면 "{file}|layername=NAME"처럼 지정하십시오.</translation>
        </message>
        <message>
            <source>{label}: {stem}.shp has no {stem}.dbf beside it, so every id, state and other field is lost. Copy the whole shapefile again.</source>
            <translation>{label}: {stem}.shp 옆에 {stem}.dbf가 없어 ID, 상태 등 모든 필드를 읽을 수 없습니다. 셰이프파일 전체를 다시 복사하십시오.</translation>
        </message>
        <message>
            <source>the layer changed during the run</source>
            <translation>실행 중에 레이어가 바뀜</translation>
        </message>
        <message>
            <source>a shapefile holds at most {most} fields</source>
            <translation>셰이프파일의 필드는 최대 {most}개임</translation>
        </message>
        <message>
            <source>the field name {name} is too long for a shapefile</source>
            <translation>필드 이름 {name}이(가) 셰이프파일에 쓰기에 너무 긺</translation>
        </message>
        <message>
            <source>a text in the field {name} is too long for a shapefile</source>
            <translation>{name} 필드의 문자열이 셰이프파일에 쓰기에 너무 긺</translation>
        </message>
        <message>
            <source>DEM: give the path of a raster, not a {type}.</source>
            <translation>DEM: {type}이(가) 아니라 래스터의 경로를 지정하십시오.</translation>
        </message>
        <message>
            <source>DEM: there is no file {path}. Check the path.</source>
            <translation>DEM: {path} 파일이 없습니다. 경로를 확인하십시오.</translation>
        </message>
        <message>
            <source>DEM: outside QGIS, reading a raster needs rasterio. Run: pip install rasterio</source>
            <translation>DEM: QGIS 밖에서 래스터를 읽으려면 rasterio가 필요합니다. 설치 명령: pip install rasterio</translation>
        </message>
        <message>
            <source>DEM: {path} cannot be read as a raster ({error}). Check that it opens in QGIS.</source>
            <translation>DEM: {path}을(를) 래스터로 읽을 수 없습니다({error}). QGIS에서 열리는지 확인하십시오.</translation>
        </message>
        <message>
            <source>{label}: the labels of the codes in {name} cannot be read ({error}), so a code such as 1 may be misread. Say what the codes mean in WORDS.</source>
            <translation>{label}: {name}의 코드 설명을 읽을 수 없어({error}) 1 같은 코드를 잘못 해석할 수 있습니다. WORDS에 코드의 의미를 지정하십시오.</translation>
        </message>
        <message>
            <source>the XML declares entities</source>
            <translation>XML에 엔티티 선언이 있습니다</translation>
        </message>
        <message>
            <source>{file}: the layer {layer}</source>
            <translation>{file}: 레이어 {layer}</translation>
        </message>
        <message>
            <source>{name} holds curves, which fiona cannot read. Run: pip install pyogrio</source>
            <translation>{name}에는 fiona가 읽지 못하는 곡선 도형이 있습니다. 설치 명령: pip install pyogrio</translation>
        </message>
        <message>
            <source>{path} cannot be read as a GeoPackage ({error}). Copy or export it again.</source>
            <translation>{path}을(를) GeoPackage로 읽을 수 없습니다({error}). 다시 복사하거나 내보내십시오.</translation>
        </message>
        <message>
            <source>{file} came out cut short</source>
            <translation>{file}이(가) 끝까지 저장되지 않음</translation>
        </message>
        <message>
            <source>{label}: '|{option}' is not understood. Name a layer as "file.gpkg|layername=NAME".</source>
            <translation>{label}: '|{option}'을(를) 해석할 수 없습니다. 레이어는 "file.gpkg|layername=NAME" 형식으로 지정하십시오.</translation>
        </message>
        <message>
            <source>{label}: there is no file {path}. Check the path.</source>
            <translation>{label}: {path} 파일이 없습니다. 경로를 확인하십시오.</translation>
        </message>
        <message>
            <source>{label}: {file} has no layer '{layer}' (it has: {layers}). Name one, as in "{file}|layername=NAME".</source>
            <translation>{label}: {file}에 '{layer}' 레이어가 없습니다(있는 레이어: {layers}). "{file}|layername=NAME"처럼 지정하십시오.</translation>
        </message>
        <message>
            <source>{label}: {path} is a folder. Name a file in it, or the layer as "FOLDER|layername=NAME".</source>
            <translation>{label}: {path}은(는) 폴더입니다. 그 안의 파일을 지정하거나 레이어를 "FOLDER|layername=NAME" 형식으로 지정하십시오.</translation>
        </message>
        <message>
            <source>{path} cannot be read ({error}). Restore it, or write the folder again.</source>
            <translation>{path}을(를) 읽을 수 없습니다({error}). 복원하거나 폴더를 다시 저장하십시오.</translation>
        </message>
        <message>
            <source>{label}: give a path or a GeoDataFrame, not a {type}.</source>
            <translation>{label}: {type}이(가) 아니라 경로 또는 GeoDataFrame을 지정하십시오.</translation>
        </message>
        <message>
            <source>{label}: the field {column} is there twice. Drop one.</source>
            <translation>{label}: {column} 필드가 두 번 있습니다. 하나를 삭제하십시오.</translation>
        </message>
        <message>
            <source>{label}: {path} cannot be read ({error}). Check that it opens in QGIS, and that a shapefile has its .shx and .dbf files.</source>
            <translation>{label}: {path}을(를) 읽을 수 없습니다({error}). QGIS에서 열리는지, 셰이프파일이라면 .shx와 .dbf 파일이 있는지 확인하십시오.</translation>
        </message>
        <message>
            <source>Network: there is no file {path}. Check the path.</source>
            <translation>관망: {path} 파일이 없습니다. 경로를 확인하십시오.</translation>
        </message>
        <message>
            <source>Network: {file} is not a GeoPackage or an .inp file. Give layers as PIPES and NODES.</source>
            <translation>관망: {file}은(는) GeoPackage나 .inp 파일이 아닙니다. 레이어는 PIPES와 NODES로 지정하십시오.</translation>
        </message>
        <message>
            <source>{layer} is read as the {role}</source>
            <translation>{layer}을(를) {role}(으)로 읽음</translation>
        </message>
        <message>
            <source>Network: {roles}.</source>
            <translation>관망: {roles}.</translation>
        </message>
        <message>
            <source>Not read with it: {layers}. Each of these counts only if it is given as its own parameter.</source>
            <translation>함께 읽지 않은 레이어: {layers}. 이 레이어는 해당 매개변수로 따로 지정해야만 사용됩니다.</translation>
        </message>
        <message>
            <source>Network: {network} has no layer 'pipes' (it has: {layers}). Give its layers as PIPES, NODES and so on instead.</source>
            <translation>관망: {network}에 'pipes' 레이어가 없습니다(있는 레이어: {layers}). 각 레이어를 PIPES, NODES 등으로 지정하십시오.</translation>
        </message>
        <message>
            <source>Network: give a path or an earlier result, not a {type}.</source>
            <translation>관망: {type}이(가) 아니라 경로 또는 이전 결과를 지정하십시오.</translation>
        </message>
        <message>
            <source>the result</source>
            <translation>결과</translation>
        </message>
        <message>
            <source>Give NETWORK (a Mainbreak GeoPackage or an EPANET .inp), or PIPES and any other layers.</source>
            <translation>NETWORK(Mainbreak GeoPackage 또는 EPANET .inp)를 지정하거나 PIPES와 그 밖의 레이어를 지정하십시오.</translation>
        </message>
        <message>
            <source>Give either NETWORK, or PIPES and NODES. Both are given, so clear one.</source>
            <translation>NETWORK만 지정하거나 PIPES와 NODES만 지정하십시오. 둘 다 지정되었으므로 한쪽을 비우십시오.</translation>
        </message>
        <message>
            <source>{what}: {folder} is a file, not a folder. Choose another place.</source>
            <translation>{what}: {folder}은(는) 폴더가 아니라 파일입니다. 다른 위치를 선택하십시오.</translation>
        </message>
        <message>
            <source>{what}: {place} is read-only. Make it writable, or choose another place.</source>
            <translation>{what}: {place}은(는) 읽기 전용입니다. 쓰기를 허용하거나 다른 위치를 선택하십시오.</translation>
        </message>
        <message>
            <source>{what}: {path} is open in another program, or you may not replace it. Close it there (in QGIS, remove its layers), or choose another file.</source>
            <translation>{what}: {path}이(가) 다른 프로그램에서 열려 있거나 바꿀 권한이 없습니다. 그 프로그램에서 닫거나(QGIS에서는 그 레이어를 제거) 다른 파일을 고르십시오.</translation>
        </message>
        <message>
            <source>{what}: {path} is locked by another program. Save or discard the edits there, and run again.</source>
            <translation>{what}: {path}을(를) 다른 프로그램이 잠갔습니다. 그 프로그램에서 편집 내용을 저장하거나 버린 뒤 다시 실행하십시오.</translation>
        </message>
        <message>
            <source>lines</source>
            <translation>줄</translation>
        </message>
        <message>
            <source>{label}: the last row of {file}, '{cell}', is taken as a sum of the others, and left out.</source>
            <translation>{label}: {file}의 마지막 행 '{cell}'은(는) 합계로 보아 제외했습니다.</translation>
        </message>
        <message>
            <source>{what} cannot be read as a table ({error}). Check that its quotes are closed.</source>
            <translation>{what}을(를) 표로 읽을 수 없습니다({error}). 따옴표가 닫혀 있는지 확인하십시오.</translation>
        </message>
        <message>
            <source>{what} has a stray quote, which is read as plain text (line {lines}). Check those rows.</source>
            <translation>{what}에 짝이 맞지 않는 따옴표가 있어 일반 문자로 읽었습니다({lines}행). 해당 행을 확인하십시오.</translation>
        </message>
        <message>
            <source>{what} has no rows under a header. Fill it, or choose another sheet as "FILE|layername=NAME".</source>
            <translation>{what}에 머리글 아래의 행이 없습니다. 내용을 채우거나 "FILE|layername=NAME" 형식으로 다른 시트를 고르십시오.</translation>
        </message>
        <message>
            <source>{what}: the row '{cells}' has more cells than the header. Put quotes around a value that holds the separator, as a decimal comma may.</source>
            <translation>{what}: '{cells}' 행의 칸이 머리글보다 많습니다. 소수점 쉼표처럼 구분자가 들어 있는 값은 따옴표로 묶으십시오.</translation>
        </message>
        <message>
            <source>FIELDS: the table has no column '{column}' (it has: {columns}).</source>
            <translation>FIELDS: 표에 '{column}' 열이 없습니다(있는 열: {columns}).</translation>
        </message>
        <message>
            <source>{what}: name a GeoPackage (.gpkg) or a folder for shapefiles, not {name}.</source>
            <translation>{what}: {name}이(가) 아니라 GeoPackage(.gpkg) 또는 셰이프파일을 담을 폴더를 지정하십시오.</translation>
        </message>
        <message>
            <source>{what}: name a file that ends in .{suffixes}, not {name}.</source>
            <translation>{what}: {name}이(가) 아니라 확장자가 .{suffixes}인 파일을 지정하십시오.</translation>
        </message>
        <message>
            <source>{what}: {path} is a folder. Name a file.</source>
            <translation>{what}: {path}은(는) 폴더입니다. 파일을 지정하십시오.</translation>
        </message>
        <message>
            <source>{what}: {source} is an input, and would be replaced. Choose another output. To add results to your own layers, use WRITE_BACK.</source>
            <translation>{what}: {source}은(는) 입력 자료여서 덮어쓰게 됩니다. 다른 출력을 선택하십시오. 입력 레이어에 결과를 추가하려면 WRITE_BACK을 사용하십시오.</translation>
        </message>
        <message>
            <source>{what}: {path} holds layers that Mainbreak did not write ({names}), which would be lost. Choose another output, or delete that one.</source>
            <translation>{what}: {path}에 Mainbreak가 만들지 않은 레이어({names})가 있어 사라지게 됩니다. 다른 출력을 선택하거나 그 파일을 삭제하십시오.</translation>
        </message>
        <message>
            <source>{what} ({error}). Nothing was changed. Check that there is room, that the place is not read-only, and that no other program has the file open.</source>
            <translation>{what}({error}). 바뀐 것은 없습니다. 여유 공간이 있는지, 읽기 전용 위치가 아닌지, 다른 프로그램이 파일을 열고 있지 않은지 확인하십시오.</translation>
        </message>
        <message>
            <source>{path} could not be written</source>
            <translation>{path}을(를) 저장하지 못했습니다</translation>
        </message>
        <message>
            <source>A shapefile cuts the text in {layer}.{column} to 254 bytes. A GeoPackage keeps it all.</source>
            <translation>셰이프파일에서는 {layer}.{column}의 문자열이 254바이트로 잘립니다. GeoPackage에는 모두 저장됩니다.</translation>
        </message>
        <message>
            <source>what is not a line has no geometry</source>
            <translation>선이 아닌 객체는 도형 없이 저장했습니다</translation>
        </message>
        <message>
            <source>all are points</source>
            <translation>모두 점으로 저장했습니다</translation>
        </message>
        <message>
            <source>The layer {layer} mixes kinds of geometry, so {outcome}. A GeoPackage in OUTPUT keeps them as they are.</source>
            <translation>{layer} 레이어에 여러 종류의 도형이 섞여 있어 {outcome}. OUTPUT을 GeoPackage로 하면 그대로 저장됩니다.</translation>
        </message>
        <message>
            <source>The format does not take these field names of {layer}: {names}.</source>
            <translation>이 형식에서는 {layer}의 다음 필드 이름을 쓸 수 없습니다: {names}.</translation>
        </message>
        <message>
            <source>WRITE_BACK: {label} is a plain table. Save it as a map layer, or use OUTPUT.</source>
            <translation>WRITE_BACK: {label}은(는) 도형이 없는 표입니다. 지도 레이어로 저장하거나 OUTPUT을 사용하십시오.</translation>
        </message>
        <message>
            <source>WRITE_BACK: {label}</source>
            <translation>WRITE_BACK: {label}</translation>
        </message>
        <message>
            <source>{what}: {file} is not a GeoPackage or a shapefile. Convert it, or use OUTPUT.</source>
            <translation>{what}: {file}은(는) GeoPackage나 셰이프파일이 아닙니다. 변환하거나 OUTPUT을 사용하십시오.</translation>
        </message>
        <message>
            <source>WRITE_BACK: the layers could not be updated</source>
            <translation>WRITE_BACK: 레이어를 갱신하지 못했습니다</translation>
        </message>
        <message>
            <source>{layer} is a view</source>
            <translation>{layer}은(는) 뷰임</translation>
        </message>
        <message>
            <source>{layer} changed during the run</source>
            <translation>실행 중에 {layer}이(가) 바뀜</translation>
        </message>
        <message>
            <source>Table mainbreak_doubts: the row '{text}' is spoilt. Delete it.</source>
            <translation>mainbreak_doubts 표: '{text}' 행이 손상되었습니다. 삭제하십시오.</translation>
        </message>
        <message>
            <source>{doubt} This was noted when the network was built.</source>
            <translation>{doubt} 관망을 구축할 때 기록된 내용입니다.</translation>
        </message>
        <message>
            <source>{name}: {count:,} nodes have no coordinates ({nodes}), so their places on the map are made up. Lengths and results are not affected.</source>
            <translation>{name}: 절점 {count:,}개({nodes})에 좌표가 없어 지도상 위치를 임의로 정했습니다. 연장과 결과에는 영향이 없습니다.</translation>
        </message>
        <message>
            <source>{name}: 1 node has no coordinates ({nodes}), so its place on the map is made up. Lengths and results are not affected.</source>
            <translation>{name}: 절점 1개({nodes})에 좌표가 없어 지도상 위치를 임의로 정했습니다. 연장과 결과에는 영향이 없습니다.</translation>
        </message>
        <message>
            <source>TCV_VALVES is set, but the network has no throttle valves.</source>
            <translation>TCV_VALVES가 설정되었으나 관망에 교축밸브가 없습니다.</translation>
        </message>
        <message>
            <source>{label}: the table has {count:,} rows. Give it from 1 to {most:,}.</source>
            <translation>{label}: 표의 행이 {count:,}개입니다. 1~{most:,}개로 맞추십시오.</translation>
        </message>
        <message>
            <source>{label}: the table has no column for {fields} (it has: {columns}). Add it, or set FIELDS to {layer}.{field}=NAME.</source>
            <translation>{label}: 표에 {fields} 열이 없습니다(있는 열: {columns}). 추가하거나 FIELDS를 {layer}.{field}=NAME으로 설정하십시오.</translation>
        </message>
        <message>
            <source>{label}: {features} (ids {names})</source>
            <translation>{label}: {features}(ID {names})</translation>
        </message>
        <message>
            <source>{label}: {features} (id {names})</source>
            <translation>{label}: {features}(ID {names})</translation>
        </message>
        <message>
            <source>{label}: {features} (rows {names})</source>
            <translation>{label}: {features}(행 {names})</translation>
        </message>
        <message>
            <source>{label}: {features} (row {names})</source>
            <translation>{label}: {features}(행 {names})</translation>
        </message>
        <message>
            <source>{features} with {cause}. {cure}</source>
            <translation>{features} — {cause}. {cure}</translation>
        </message>
        <message>
            <source>To read another field, or none, name it in FIELDS.</source>
            <translation>다른 필드를 읽거나 읽지 않으려면 FIELDS에 지정하십시오.</translation>
        </message>
        <message>
            <source>it is in the schema of {schema}, where {note}</source>
            <translation>{schema} 스키마이며, {note}</translation>
        </message>
        <message>
            <source>it is in the schema of {schema}</source>
            <translation>{schema} 스키마입니다</translation>
        </message>
        <message>
            <source>reading {fields}</source>
            <translation>읽는 필드: {fields}</translation>
        </message>
        <message>
            <source>the field '{field}' is missing (the layer has: {columns})</source>
            <translation>'{field}' 필드가 없습니다(있는 필드: {columns})</translation>
        </message>
        <message>
            <source>Add it, or name the field that holds it in FIELDS, as in {layer}.{field}=NAME{advice}.</source>
            <translation>필드를 추가하거나 그 값이 든 필드를 FIELDS에 {layer}.{field}=NAME처럼 지정하십시오{advice}.</translation>
        </message>
        <message>
            <source>no {field}</source>
            <translation>{field} 값이 없음</translation>
        </message>
        <message>
            <source>no {field} ('{text}' stands for unknown)</source>
            <translation>{field} 값이 없음('{text}'은(는) 미상을 뜻함)</translation>
        </message>
        <message>
            <source>Fill the field {column}{advice}.</source>
            <translation>{column} 필드를 채우십시오{advice}.</translation>
        </message>
        <message>
            <source>in the field {column}, the point of '{text}' is read as a decimal point</source>
            <translation>{column} 필드에서 '{text}'의 마침표를 소수점으로 읽었습니다</translation>
        </message>
        <message>
            <source>If it marks thousands, take it out.</source>
            <translation>천 단위 구분 기호라면 지우십시오.</translation>
        </message>
        <message>
            <source>{number:.10g} for {field}, which stands for unknown, and is passed over</source>
            <translation>{field} 값 {number:.10g}은(는) 미상을 뜻하므로 무시함</translation>
        </message>
        <message>
            <source>'{note}' in the heading {column} is no unit that is known, so it is read as {unit}</source>
            <translation>열 제목 {column}의 '{note}'은(는) 알 수 없는 단위여서 {unit}(으)로 읽었습니다</translation>
        </message>
        <message>
            <source>If it has another, set UNITS to {layer}.{field}=UNIT.</source>
            <translation>다른 단위라면 UNITS를 {layer}.{field}=UNIT으로 설정하십시오.</translation>
        </message>
        <message>
            <source>an {field} that cannot be read as a number, such as '{text}'</source>
            <translation>{field} 값을 숫자로 읽을 수 없음(예: '{text}')</translation>
        </message>
        <message>
            <source>a {field} that cannot be read as a number, such as '{text}'</source>
            <translation>{field} 값을 숫자로 읽을 수 없음(예: '{text}')</translation>
        </message>
        <message>
            <source>Correct the field {column}: use no thousands marks, and a decimal point.</source>
            <translation>{column} 필드를 수정하십시오. 천 단위 구분 기호는 빼고 소수점에는 마침표를 쓰십시오.</translation>
        </message>
        <message>
            <source>If it is not the {field}, set FIELDS to {layer}.{field}= or to the field that is.</source>
            <translation>이 필드가 {field}이(가) 아니면 FIELDS에 {layer}.{field}= 항목을 넣고 비워 두거나 올바른 필드를 지정하십시오.</translation>
        </message>
        <message>
            <source>no {field}, so given the default of {default}</source>
            <translation>{field} 값이 없어 기본값({default})을 적용함</translation>
        </message>
        <message>
            <source>Fill the field {column} where it is known.</source>
            <translation>값을 아는 곳은 {column} 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>Use one of {choices}, or explain the word in WORDS, as in {layer}.{field}:{word}={meaning}.</source>
            <translation>{choices} 중 하나를 쓰거나 WORDS에 {layer}.{field}:{word}={meaning}처럼 의미를 지정하십시오.</translation>
        </message>
        <message>
            <source>{cause}, which is passed over</source>
            <translation>{cause}, 무시함</translation>
        </message>
        <message>
            <source>{one} or {other}</source>
            <translation>{one} 또는 {other}</translation>
        </message>
        <message>
            <source>{one} and {other}</source>
            <translation>{one} 및 {other}</translation>
        </message>
        <message>
            <source>Under {high:g} ({what})</source>
            <translation>{high:g} 미만({what})</translation>
        </message>
        <message>
            <source>{low:g} or more ({what})</source>
            <translation>{low:g} 이상({what})</translation>
        </message>
        <message>
            <source>{low:g} to {high:g} ({what})</source>
            <translation>{low:g}~{high:g}({what})</translation>
        </message>
        <message>
            <source>Map</source>
            <translation>지도</translation>
        </message>
        <message>
            <source>Short before the break</source>
            <translation>파손 전부터 부족</translation>
        </message>
        <message>
            <source>Source or tank</source>
            <translation>수원 또는 배수지</translation>
        </message>
        <message>
            <source>Other valve</source>
            <translation>그 밖의 밸브</translation>
        </message>
        <message>
            <source>Closed valve</source>
            <translation>닫힌 밸브</translation>
        </message>
        <message>
            <source>Open valve</source>
            <translation>열린 밸브</translation>
        </message>
        <message>
            <source>In the model</source>
            <translation>모형에 포함</translation>
        </message>
        <message>
            <source>Island</source>
            <translation>고립 관망</translation>
        </message>
        <message>
            <source>Near miss</source>
            <translation>근접 미연결</translation>
        </message>
        <message>
            <source>Other warning</source>
            <translation>그 밖의 경고</translation>
        </message>
        <message>
            <source>Repair or note, when zoomed in</source>
            <translation>보정 또는 참고(확대 시 표시)</translation>
        </message>
        <message>
            <source>Pump</source>
            <translation>펌프</translation>
        </message>
        <message>
            <source>Junction</source>
            <translation>절점</translation>
        </message>
        <message>
            <source>Empties</source>
            <translation>고갈됨</translation>
        </message>
        <message>
            <source>Keeps water</source>
            <translation>저류량 유지</translation>
        </message>
        <message>
            <source>factor at its low end</source>
            <translation>인자의 하한</translation>
        </message>
        <message>
            <source>factor at its high end</source>
            <translation>인자의 상한</translation>
        </message>
        <message>
            <source>no result at one end</source>
            <translation>한쪽 끝의 결과 없음</translation>
        </message>
        <message>
            <source>{layer}: fields named like a result are kept under another name: {changes}.</source>
            <translation>{layer}: 결과 필드와 이름이 같은 필드는 다른 이름으로 보관했습니다: {changes}.</translation>
        </message>
        <message>
            <source>{what}: '{text}' is not a known CRS. Give a code such as EPSG:32652.</source>
            <translation>{what}: '{text}'은(는) 알 수 없는 좌표계입니다. EPSG:32652 같은 코드를 입력하십시오.</translation>
        </message>
        <message>
            <source>Pipes: coordinates such as {x:.0f}, {y:.0f} do not fit the layer's CRS ({crs}). Assign the CRS that they are really in.</source>
            <translation>관로: {x:.0f}, {y:.0f} 같은 좌표는 레이어의 좌표계({crs})에 맞지 않습니다. 실제 좌표계를 지정하십시오.</translation>
        </message>
        <message>
            <source>Cannot convert from {source} to {target}. Give the layers one CRS.</source>
            <translation>{source}에서 {target}(으)로 변환할 수 없습니다. 레이어의 좌표계를 하나로 맞추십시오.</translation>
        </message>
        <message>
            <source>Some coordinates do not fit their CRS ({crs}). Assign the CRS that they are in.</source>
            <translation>일부 좌표가 좌표계({crs})에 맞지 않습니다. 실제 좌표계를 지정하십시오.</translation>
        </message>
        <message>
            <source>The results over time could not be kept in {folder} ({reason}). Make room there, or raise REPORT_STEP.</source>
            <translation>시간별 결과를 {folder}에 저장하지 못했습니다({reason}). 공간을 확보하거나 REPORT_STEP을 늘리십시오.</translation>
        </message>
        <message>
            <source>{label}: no feature has a geometry. Choose a map layer, or name a table's coordinates in FIELDS, as in {layer}.x=EAST; {layer}.y=NORTH.</source>
            <translation>{label}: 도형이 있는 객체가 없습니다. 지도 레이어를 선택하거나 표의 좌표 열을 FIELDS에 {layer}.x=EAST; {layer}.y=NORTH처럼 지정하십시오.</translation>
        </message>
        <message>
            <source>a geometry that is not {shape}</source>
            <translation>도형이 {shape}이 아님</translation>
        </message>
        <message>
            <source>Choose another layer, or convert this one.</source>
            <translation>다른 레이어를 선택하거나 이 레이어를 변환하십시오.</translation>
        </message>
        <message>
            <source>no geometry, so left out</source>
            <translation>도형이 없어 제외함</translation>
        </message>
        <message>
            <source>a geometry that is not {shape}, so left out</source>
            <translation>도형이 {shape}이 아니어서 제외함</translation>
        </message>
        <message>
            <source>Redraw them.</source>
            <translation>다시 그리십시오.</translation>
        </message>
        <message>
            <source>parts that do not join into one line, each taken as a pipe</source>
            <translation>여러 부분이 한 선으로 이어지지 않아 각각을 관로로 봄</translation>
        </message>
        <message>
            <source>If they are one pipe, draw the stretch between them.</source>
            <translation>하나의 관로라면 사이 구간을 그리십시오.</translation>
        </message>
        <message>
            <source>several points, of which one is used</source>
            <translation>점이 여러 개여서 하나만 사용함</translation>
        </message>
        <message>
            <source>Split them into single parts.</source>
            <translation>단일 부분으로 분리하십시오.</translation>
        </message>
        <message>
            <source>SOURCE_VALUES: '{entry}' cannot be read. Write LAYER.FIELD:ID=NUMBER, with a layer that is given ({layers}) and one of the fields {fields}.</source>
            <translation>SOURCE_VALUES: '{entry}' 항목을 읽을 수 없습니다. 지정한 레이어({layers})와 필드({fields}) 중 하나를 써서 LAYER.FIELD:ID=NUMBER 형식으로 쓰십시오.</translation>
        </message>
        <message>
            <source>the {field} that SOURCE_VALUES gives them</source>
            <translation>SOURCE_VALUES에서 지정한 {field} 값</translation>
        </message>
        <message>
            <source>To use the layer's own, take it out of SOURCE_VALUES.</source>
            <translation>레이어의 값을 쓰려면 SOURCE_VALUES에서 그 항목을 빼십시오.</translation>
        </message>
        <message>
            <source>SOURCE_VALUES gives a {field} to {names}, but no source or tank in service with that id takes one</source>
            <translation>SOURCE_VALUES에서 {names}에 {field} 값을 지정했지만, 그 ID로 이 값을 받을 수 있는 사용 중인 수원이나 배수지가 없습니다</translation>
        </message>
        <message>
            <source>Correct the id, or take the entry out.</source>
            <translation>ID를 고치거나 그 항목을 빼십시오.</translation>
        </message>
        <message>
            <source>Table mainbreak_info: {key} is '{value}', so the units of the layers are not known. Set it to one of {choices}.</source>
            <translation>mainbreak_info 표: {key}이(가) '{value}'(이)어서 레이어의 단위를 알 수 없습니다. 다음 중 하나로 설정하십시오: {choices}.</translation>
        </message>
        <message>
            <source>Network: {file} has format version {version}, and this Mainbreak reads up to version {newest}. Update Mainbreak.</source>
            <translation>관망: {file}의 형식 버전은 {version}인데 이 Mainbreak는 버전 {newest}까지 읽습니다. Mainbreak를 업데이트하십시오.</translation>
        </message>
        <message>
            <source>Table mainbreak_{table}: the row {row} has no number in '{column}'. Fill it.</source>
            <translation>mainbreak_{table} 표: {row} 행의 '{column}'에 숫자가 없습니다. 값을 채우십시오.</translation>
        </message>
        <message>
            <source>one of {choices}</source>
            <translation>{choices} 중 하나</translation>
        </message>
        <message>
            <source>a positive number from {least} to {most}</source>
            <translation>{least}~{most} 범위의 양수</translation>
        </message>
        <message>
            <source>a positive number</source>
            <translation>양수</translation>
        </message>
        <message>
            <source>Table mainbreak_options: {key} is '{text}'. Set it to {allowed}.</source>
            <translation>mainbreak_options 표: {key}의 값이 '{text}'입니다. 다음으로 설정하십시오: {allowed}.</translation>
        </message>
        <message>
            <source>Table mainbreak_controls, row {number}</source>
            <translation>mainbreak_controls 표의 {number}행</translation>
        </message>
        <message>
            <source>link {id}</source>
            <translation>링크 {id}</translation>
        </message>
        <message>
            <source>{where}: the {feature} is not in the layers. Restore the feature, or delete the control.</source>
            <translation>{where}: {feature}이(가) 레이어에 없습니다. 객체를 복원하거나 제어를 삭제하십시오.</translation>
        </message>
        <message>
            <source>{where}: use the status open or closed, and the trigger above, below, time or clocktime.</source>
            <translation>{where}: status에는 open 또는 closed를, trigger에는 above, below, time, clocktime 중 하나를 사용하십시오.</translation>
        </message>
        <message>
            <source>Whether the tanks outlast each repair could not be worked out, so what is lost after they are empty is not counted. Give a DURATION to count it.</source>
            <translation>배수지가 각 복구 때까지 버티는지 계산하지 못하여 고갈 후의 손실은 반영하지 않았습니다. 반영하려면 DURATION을 입력하십시오.</translation>
        </message>
        <message>
            <source>SOLVER: the network is too densely looped for frontal, whose front would be {width:,} wide and leave {gigabytes:.1f} GB to store. Use gradient or simultaneous_path.</source>
            <translation>SOLVER: 폐회로가 너무 조밀하여 frontal로 풀 수 없습니다(프런트 폭 {width:,}, 저장 용량 {gigabytes:.1f} GB). gradient 또는 simultaneous_path를 사용하십시오.</translation>
        </message>
        <message>
            <source>{solver} did not converge in {count:,} iterations</source>
            <translation>{solver}이(가) {count:,}회 반복 안에 수렴하지 않았습니다</translation>
        </message>
        <message>
            <source>{failed}: it cannot settle the states of the valves or pumps {links}.</source>
            <translation>{failed}: 밸브 또는 펌프 {links}의 상태를 확정하지 못했습니다.</translation>
        </message>
        <message>
            <source>{failed}: {head:.3g} is unbalanced along link {link}, and {flow:.3g} at node {node}</source>
            <translation>{failed}: 링크 {link}의 수두 오차는 {head:.3g}, 절점 {node}의 유량 오차는 {flow:.3g}입니다</translation>
        </message>
        <message>
            <source>{imbalance}, while the valves {valves} regulate.</source>
            <translation>{imbalance}. 이때 밸브 {valves}이(가) 조절 중입니다.</translation>
        </message>
        <message>
            <source>{error} The solver gradient does solve this network: set SOLVER to that.</source>
            <translation>{error} gradient 기법으로는 이 관망이 풀립니다. SOLVER를 gradient로 설정하십시오.</translation>
        </message>
        <message>
            <source>{solver} ran out of memory.</source>
            <translation>{solver} 실행 중 메모리가 부족했습니다.</translation>
        </message>
        <message>
            <source>The tank {tank} is too small for steps of {step:g} s: its level swings from limit to limit. It is taken to reach its balance within each step. Check its area or volume curve, or shorten TIME_STEP.</source>
            <translation>배수지 {tank}은(는) {step:g}초 간격으로 계산하기에 너무 작아 수위가 상한과 하한을 오갑니다. 매 단계 안에 평형에 이르는 것으로 보았습니다. 면적이나 저류량 곡선을 확인하거나 TIME_STEP을 줄이십시오.</translation>
        </message>
        <message>
            <source>Nodes: at {time} from the start, the level of {tanks} reaches a limit or a control's threshold every {interval:.2g} s, which is too often to follow. Check the area or the volume curve (level first, then volume), and move the controls' thresholds further apart.</source>
            <translation>절점: 시작 후 {time}에 {tanks}의 수위가 {interval:.2g}초마다 한계나 제어 기준값에 도달하여 추적할 수 없습니다. 면적이나 저류량 곡선(수위, 저류량 순)을 확인하고 제어 기준값의 간격을 넓히십시오.</translation>
        </message>
        <message>
            <source>{id} ({capacity:.3g} by the volume curve {curve})</source>
            <translation>{id}(저류량 곡선 {curve} 기준 {capacity:.3g})</translation>
        </message>
        <message>
            <source>Network: the rules name {ids}, which the network lacks. Restore the features, or edit the rules in the table mainbreak_inp.</source>
            <translation>관망: 규칙에서 참조하는 {ids}이(가) 관망에 없습니다. 객체를 복원하거나 mainbreak_inp 표의 규칙을 편집하십시오.</translation>
        </message>
        <message>
            <source>DURATION: {duration:,g} in steps of {step:g} s would take more than {max_steps:,} of them. Shorten the one, or lengthen TIME_STEP.</source>
            <translation>DURATION: {duration:,g}을(를) {step:g}초 간격으로 계산하면 {max_steps:,}단계를 넘습니다. 기간을 줄이거나 TIME_STEP을 늘리십시오.</translation>
        </message>
        <message>
            <source>DURATION: {duration:,g} with the rules checked every {rule_step:g} s would take more than {max_checks:,} checks. Shorten it, or lengthen the network's rule step.</source>
            <translation>DURATION: {duration:,g} 동안 {rule_step:g}초마다 규칙을 검사하면 {max_checks:,}회를 넘습니다. 기간을 줄이거나 관망의 규칙 검사 간격을 늘리십시오.</translation>
        </message>
        <message>
            <source>At {time}, the controls have switched more often than can be followed.</source>
            <translation>{time}에 제어가 추적할 수 없을 만큼 자주 전환되었습니다.</translation>
        </message>
        <message>
            <source>At {time} from the start: {error}</source>
            <translation>시작 후 {time}: {error}</translation>
        </message>
        <message>
            <source>Nodes: the tanks {tanks} have no size, so their level cannot be followed over time. Fill the field area ({unit}) or volume_curve, or give an area in DEFAULTS. An area of 0 holds the level where it is.</source>
            <translation>절점: 배수지 {tanks}은(는) 크기 정보가 없어 시간에 따른 수위를 계산할 수 없습니다. area({unit}) 또는 volume_curve 필드를 채우거나 DEFAULTS에 면적을 지정하십시오. 면적이 0이면 수위를 고정합니다.</translation>
        </message>
        <message>
            <source>Nodes: the volume curve of {tank} needs two points or more, with a volume that rises with the level. Correct the curve.</source>
            <translation>절점: {tank}의 저류량 곡선에는 점이 둘 이상 있어야 하고 저류량이 수위에 따라 증가해야 합니다. 곡선을 수정하십시오.</translation>
        </message>
        <message>
            <source>The tanks {tanks} hold at most {capacity:.2g}, since their volume curves ({curves}) seem to have levels and volumes swapped. Give the level first, and then the volume.</source>
            <translation>배수지 {tanks}은(는) 저류량 곡선({curves})의 수위와 저류량이 뒤바뀐 듯하여 용량이 최대 {capacity:.2g}뿐입니다. 수위를 먼저, 저류량을 나중에 적으십시오.</translation>
        </message>
        <message>
            <source>its x values must rise from point to point</source>
            <translation>x 값이 점마다 증가해야 합니다</translation>
        </message>
        <message>
            <source>a pump's head must be positive and fall as its flow rises</source>
            <translation>펌프 양정은 양수이고 유량이 늘수록 낮아져야 합니다</translation>
        </message>
        <message>
            <source>it needs two points or more, and the head loss must not fall as the flow rises</source>
            <translation>점이 둘 이상 있어야 하고 유량이 늘 때 손실수두가 줄면 안 됩니다</translation>
        </message>
        <message>
            <source>There is no solution: the fixed inflow at {nodes} is more than the network can take. Lower it, or check the pumps, valves and closed pipes around it.</source>
            <translation>해가 없습니다. {nodes}의 고정 유입량이 관망이 받을 수 있는 양보다 많습니다. 유입량을 줄이거나 주변의 펌프, 밸브, 닫힌 관로를 확인하십시오.</translation>
        </message>
        <message>
            <source>There is no demand-driven solution: the valves {valves} cannot pass the demand behind them. Use the pressure-driven analysis, or check their settings.</source>
            <translation>수요 기반 해석의 해가 없습니다. 밸브 {valves}이(가) 하류의 수요량을 통과시키지 못합니다. 압력 기반 해석을 사용하거나 설정값을 확인하십시오.</translation>
        </message>
        <message>
            <source>The hydraulics did not converge: {flow:.3g} is unbalanced at node {node}, and {head:.3g} along link {link}. Check the inflows, pumps and control valves near them.</source>
            <translation>수리해석이 수렴하지 않았습니다. 절점 {node}의 유량 오차는 {flow:.3g}, 링크 {link}의 수두 오차는 {head:.3g}입니다. 주변의 유입량, 펌프, 제어밸브를 확인하십시오.</translation>
        </message>
        <message>
            <source>Pressure controls keep switching {links} on and off, and are taken to do so once a step. Move their thresholds further apart.</source>
            <translation>수압 제어가 {links}을(를) 계속 켜고 꺼서 단계마다 한 번 전환하는 것으로 보았습니다. 기준값의 간격을 넓히십시오.</translation>
        </message>
        <message>
            <source>There is no steady state: the flow in {links} keeps turning at a tank.</source>
            <translation>정상상태가 없습니다. {links}의 흐름 방향이 배수지에서 계속 바뀝니다.</translation>
        </message>
        <message>
            <source>There is no steady state: pressure controls keep switching {links} on and off. Move their thresholds further apart.</source>
            <translation>정상상태가 없습니다. 수압 제어가 {links}을(를) 계속 켜고 끕니다. 기준값의 간격을 넓히십시오.</translation>
        </message>
        <message>
            <source>The constant-power pumps {pumps} have nowhere to send water, and are taken to add no head. Give them a head curve to see the pressure behind them.</source>
            <translation>정동력 펌프 {pumps}은(는) 물을 보낼 곳이 없어 양정이 없는 것으로 보았습니다. 토출측 수압을 보려면 양정 곡선을 지정하십시오.</translation>
        </message>
        <message>
            <source>A fixed inflow has nowhere to go while {tanks} is full, so that is taken to spill.</source>
            <translation>{tanks}이(가) 만수인 동안 고정 유입량이 갈 곳이 없어 월류하는 것으로 보았습니다.</translation>
        </message>
        <message>
            <source>The tanks {tanks} have no room between their lowest and highest levels, so they neither take nor give water. Check min_level and max_level, or give an area of 0 for a fixed head.</source>
            <translation>배수지 {tanks}은(는) 최저 수위와 최고 수위 사이에 여유가 없어 물이 드나들지 않습니다. min_level과 max_level을 확인하거나, 고정 수두라면 면적을 0으로 하십시오.</translation>
        </message>
        <message>
            <source>The constant-power pumps {pumps} pass so little water that they add over {head:,.0f}, so the pressures behind them are not real. Give them a head curve.</source>
            <translation>정동력 펌프 {pumps}은(는) 유량이 너무 적어 양정이 {head:,.0f}을(를) 넘으므로 토출측 수압이 비현실적입니다. 양정 곡선을 지정하십시오.</translation>
        </message>
        <message>
            <source>Where a tank or limited reservoir is empty, there is too little water for a demand-driven analysis. The available water is shared out by pressure, as in a pressure-driven one.</source>
            <translation>배수지나 유한수원이 고갈된 곳은 물이 모자라 수요 기반 해석을 할 수 없습니다. 가용 수량을 압력 기반 해석처럼 수압에 따라 배분했습니다.</translation>
        </message>
        <message>
            <source>The emitters at {nodes} draw water in at negative pressure, as in EPANET, which overstates the supply. To stop it in a study of a break, clear LEAK_BACKFLOW. With no break, set the option BACKFLOW ALLOWED NO in the .inp.</source>
            <translation>{nodes}의 이미터는 EPANET에서처럼 부압일 때 물을 빨아들이므로 공급량이 과대평가됩니다. 파손 검토에서 이를 막으려면 LEAK_BACKFLOW를 끄십시오. 파손이 없으면 .inp에 BACKFLOW ALLOWED NO 옵션을 설정하십시오.</translation>
        </message>
        <message>
            <source>EPANET takes no PRV, PSV or FCV at a tank, at a reservoir or at certain other valves, no link that ends where it starts and no network without a junction. So each of {links} is joined on by a new junction and a pipe of {length}.</source>
            <translation>EPANET은 배수지, 수원 또는 일부 다른 밸브에 바로 붙은 PRV·PSV·FCV, 시점과 종점이 같은 링크, 일반 절점이 없는 관망을 허용하지 않습니다. 그래서 {links}을(를) 각각 새 절점과 길이 {length}의 관로로 연결했습니다.</translation>
        </message>
        <message>
            <source>EPANET has no unit {asked}, so the file is in {used}.</source>
            <translation>EPANET에는 {asked} 단위가 없어 파일을 {used} 단위로 저장했습니다.</translation>
        </message>
        <message>
            <source>The file cannot be written in {flow} and {pressure}, since lines that cannot be read cannot be converted. {fault}</source>
            <translation>읽을 수 없는 줄은 변환할 수 없으므로 파일을 {flow}, {pressure} 단위로 저장할 수 없습니다. {fault}</translation>
        </message>
        <message>
            <source>the controls on the level of {nodes} act only when their condition holds. EPANET carries out a control on a reservoir, or on a tank of no diameter, whatever the level.</source>
            <translation>{nodes}의 수위에 대한 제어는 조건이 성립할 때만 작동합니다. EPANET은 수원이나 지름이 없는 배수지에 대한 제어를 수위와 관계없이 실행합니다.</translation>
        </message>
        <message>
            <source>the PATTERN START is no whole number of time steps. Mainbreak changes the patterns on time, and EPANET at its next step.</source>
            <translation>PATTERN START가 시간 간격의 정수배가 아닙니다. Mainbreak는 패턴을 제시각에 바꾸고 EPANET은 다음 단계에서 바꿉니다.</translation>
        </message>
        <message>
            <source>the pumps {pumps} have a constant power in kW. EPANET 2.3.5 gives such pumps 34% more power than EPANET 2.2 and Mainbreak do.</source>
            <translation>펌프 {pumps}은(는) kW 단위의 정동력 펌프입니다. EPANET 2.3.5는 이런 펌프의 동력을 EPANET 2.2와 Mainbreak보다 34% 크게 계산합니다.</translation>
        </message>
        <message>
            <source>pressures have the meaning that EPANET 2.3 gives them. {conflict}, so its results differ.</source>
            <translation>수압은 EPANET 2.3의 방식으로 해석합니다. {conflict}. 따라서 결과가 다릅니다.</translation>
        </message>
        <message>
            <source>Mainbreak solves the hydraulics anew, and EPANET reads them from {file}.</source>
            <translation>Mainbreak는 수리해석을 새로 하고 EPANET은 {file}에서 결과를 읽습니다.</translation>
        </message>
        <message>
            <source>EPANET 2.2 takes them in psi whatever the PRESSURE option says</source>
            <translation>EPANET 2.2는 PRESSURE 옵션과 관계없이 psi로 읽습니다</translation>
        </message>
        <message>
            <source>EPANET 2.2 takes them in metres whatever the PRESSURE option says</source>
            <translation>EPANET 2.2는 PRESSURE 옵션과 관계없이 미터로 읽습니다</translation>
        </message>
        <message>
            <source>EPANET 2.2 takes an emitter's coefficient as its flow at 1 kPa, not at 1 m</source>
            <translation>EPANET 2.2는 이미터 계수를 1 m가 아니라 1 kPa에서의 유량으로 봅니다</translation>
        </message>
        <message>
            <source>EPANET 2.2 takes them in metres of water, not of a fluid of this SPECIFIC GRAVITY</source>
            <translation>EPANET 2.2는 이 SPECIFIC GRAVITY의 유체가 아니라 물의 수두(m)로 읽습니다</translation>
        </message>
        <message>
            <source>first word</source>
            <translation>첫 번째 단어</translation>
        </message>
        <message>
            <source>charge</source>
            <translation>요금</translation>
        </message>
        <message>
            <source>keyword</source>
            <translation>키워드</translation>
        </message>
        <message>
            <source>value</source>
            <translation>값</translation>
        </message>
        <message>
            <source>there is no efficiency curve '{name}'</source>
            <translation>효율 곡선 '{name}'이(가) 없습니다</translation>
        </message>
        <message>
            <source>Network, [{section}]: {fault}. Correct '{text}' in the .inp, or in the table mainbreak_inp.</source>
            <translation>관망, [{section}]: {fault}. .inp 또는 mainbreak_inp 표에서 '{text}'을(를) 수정하십시오.</translation>
        </message>
        <message>
            <source>there is no node '{name}'</source>
            <translation>절점 '{name}'이(가) 없습니다</translation>
        </message>
        <message>
            <source>there is no link '{name}'</source>
            <translation>링크 '{name}'이(가) 없습니다</translation>
        </message>
        <message>
            <source>there is no pattern '{name}'</source>
            <translation>패턴 '{name}'이(가) 없습니다</translation>
        </message>
        <message>
            <source>Network: '{text}' in [{section}] names the {kind} {id}, which is not in the layers. Restore the feature, or edit that line in the table mainbreak_inp.</source>
            <translation>관망: [{section}]의 '{text}'에서 참조하는 {kind} {id}이(가) 레이어에 없습니다. 객체를 복원하거나 mainbreak_inp 표에서 그 줄을 편집하십시오.</translation>
        </message>
        <message>
            <source>link</source>
            <translation>링크</translation>
        </message>
        <message>
            <source>flow unit</source>
            <translation>유량 단위</translation>
        </message>
        <message>
            <source>pressure unit</source>
            <translation>수압 단위</translation>
        </message>
        <message>
            <source>head-loss formula</source>
            <translation>손실수두 공식</translation>
        </message>
        <message>
            <source>demand model</source>
            <translation>수요 모형</translation>
        </message>
        <message>
            <source>answer</source>
            <translation>선택값</translation>
        </message>
        <message>
            <source>the value must be positive</source>
            <translation>값은 양수여야 합니다</translation>
        </message>
        <message>
            <source>the value must be positive, and from {least} to {most}</source>
            <translation>값은 {least}~{most} 범위의 양수여야 합니다</translation>
        </message>
        <message>
            <source>node to trace</source>
            <translation>추적할 절점</translation>
        </message>
        <message>
            <source>quality</source>
            <translation>수질</translation>
        </message>
        <message>
            <source>a quality cannot be negative</source>
            <translation>수질 값은 음수일 수 없습니다</translation>
        </message>
        <message>
            <source>type</source>
            <translation>종류</translation>
        </message>
        <message>
            <source>strength</source>
            <translation>투입 강도</translation>
        </message>
        <message>
            <source>a strength cannot be negative</source>
            <translation>투입 강도는 음수일 수 없습니다</translation>
        </message>
        <message>
            <source>model</source>
            <translation>모형</translation>
        </message>
        <message>
            <source>fraction</source>
            <translation>비율</translation>
        </message>
        <message>
            <source>second word</source>
            <translation>두 번째 단어</translation>
        </message>
        <message>
            <source>the order of a wall reaction must be 0 or 1</source>
            <translation>관벽 반응 차수는 0 또는 1이어야 합니다</translation>
        </message>
        <message>
            <source>Network</source>
            <translation>관망</translation>
        </message>
        <message>
            <source>Network: cannot read {path} ({reason}). Check the path.</source>
            <translation>관망: {path}을(를) 읽을 수 없습니다({reason}). 경로를 확인하십시오.</translation>
        </message>
        <message>
            <source>non-breaking or wide spaces are taken to part its words. EPANET would refuse it.</source>
            <translation>줄 바꿈 없는 공백이나 전각 공백을 단어 구분자로 보았습니다. EPANET은 이 파일을 거부합니다.</translation>
        </message>
        <message>
            <source>{name}, line {number}, [{section}]: {fault}. Correct '{text}'.</source>
            <translation>{name}, {number}행, [{section}]: {fault}. '{text}'을(를) 수정하십시오.</translation>
        </message>
        <message>
            <source>Network: {name} has no sections such as [JUNCTIONS]. It is empty, cut short or not an EPANET input file. Choose a whole .inp file.</source>
            <translation>관망: {name}에 [JUNCTIONS] 같은 섹션이 없습니다. 비어 있거나, 잘렸거나, EPANET 입력 파일이 아닙니다. 온전한 .inp 파일을 선택하십시오.</translation>
        </message>
        <message>
            <source>junctions</source>
            <translation>절점</translation>
        </message>
        <message>
            <source>Network: {name}</source>
            <translation>관망: {name}</translation>
        </message>
        <message>
            <source>line {number} ({text})</source>
            <translation>{number}행({text})</translation>
        </message>
        <message>
            <source>Network: {name} looks truncated: it stops before its [END] line. Copy or export it again. If it is whole, add a last line [END].</source>
            <translation>관망: {name}이(가) [END] 줄 전에 끝나 잘린 것으로 보입니다. 다시 복사하거나 내보내십시오. 온전한 파일이라면 마지막 줄에 [END]를 추가하십시오.</translation>
        </message>
        <message>
            <source>there is no [END] line. Check that the file is not truncated.</source>
            <translation>[END] 줄이 없습니다. 파일이 잘리지 않았는지 확인하십시오.</translation>
        </message>
        <message>
            <source>It names no unit of flow, so its flows are in GPM.</source>
            <translation>유량 단위가 없어 유량을 GPM으로 읽었습니다.</translation>
        </message>
        <message>
            <source>Network: {name} has no pipes. Choose a file with a [PIPES] section.</source>
            <translation>관망: {name}에 관로가 없습니다. [PIPES] 섹션이 있는 파일을 선택하십시오.</translation>
        </message>
        <message>
            <source>{count} coordinate lines are faulty or name nothing; ignored.</source>
            <translation>좌표 {count}줄은 잘못되었거나 가리키는 대상이 없어 무시했습니다.</translation>
        </message>
        <message>
            <source>1 coordinate line is faulty or names nothing; ignored.</source>
            <translation>좌표 1줄은 잘못되었거나 가리키는 대상이 없어 무시했습니다.</translation>
        </message>
        <message>
            <source>[{section}] is not a section of EPANET 2.3. It is kept, not used.</source>
            <translation>[{section}]은(는) EPANET 2.3의 섹션이 아닙니다. 보관만 하고 사용하지 않습니다.</translation>
        </message>
        <message>
            <source>options that are unknown, or have no usable value, are ignored</source>
            <translation>알 수 없거나 쓸 수 있는 값이 없는 옵션은 무시했습니다</translation>
        </message>
        <message>
            <source>multiplier</source>
            <translation>배율</translation>
        </message>
        <message>
            <source>x value</source>
            <translation>x 값</translation>
        </message>
        <message>
            <source>y value</source>
            <translation>y 값</translation>
        </message>
        <message>
            <source>there is no curve '{name}'</source>
            <translation>곡선 '{name}'이(가) 없습니다</translation>
        </message>
        <message>
            <source>the id '{name}' is used twice</source>
            <translation>ID '{name}'이(가) 두 번 쓰였습니다</translation>
        </message>
        <message>
            <source>min level</source>
            <translation>최저 수위</translation>
        </message>
        <message>
            <source>max level</source>
            <translation>최고 수위</translation>
        </message>
        <message>
            <source>minimum volume</source>
            <translation>최소 저류량</translation>
        </message>
        <message>
            <source>as in EPANET, a tank of no diameter keeps its level, whatever its curve</source>
            <translation>EPANET에서처럼 지름이 없는 배수지는 곡선과 관계없이 수위를 유지합니다</translation>
        </message>
        <message>
            <source>as in EPANET 2.3, links with no end node or valve type are left out</source>
            <translation>EPANET 2.3에서처럼 끝 절점이나 밸브 종류가 없는 링크는 제외했습니다</translation>
        </message>
        <message>
            <source>minor loss</source>
            <translation>미소손실</translation>
        </message>
        <message>
            <source>pipes that lack a length, diameter or roughness get EPANET 2.3's ({defaults})</source>
            <translation>연장, 관경 또는 조도계수가 없는 관로에는 EPANET 2.3의 기본값({defaults})을 적용했습니다</translation>
        </message>
        <message>
            <source>head curve or power</source>
            <translation>양정 곡선 또는 동력</translation>
        </message>
        <message>
            <source>pump value</source>
            <translation>펌프 값</translation>
        </message>
        <message>
            <source>as in EPANET, a pump's last word is ignored where it has no value</source>
            <translation>EPANET에서처럼 펌프의 마지막 단어에 값이 없으면 무시합니다</translation>
        </message>
        <message>
            <source>pump keyword</source>
            <translation>펌프 키워드</translation>
        </message>
        <message>
            <source>speed</source>
            <translation>회전속도</translation>
        </message>
        <message>
            <source>a pump needs HEAD and a curve, or POWER and a value</source>
            <translation>펌프에는 HEAD와 곡선, 또는 POWER와 값이 필요합니다</translation>
        </message>
        <message>
            <source>valve type</source>
            <translation>밸브 종류</translation>
        </message>
        <message>
            <source>head-loss curve</source>
            <translation>손실수두 곡선</translation>
        </message>
        <message>
            <source>as in EPANET 2.3, valves with no setting get 0</source>
            <translation>EPANET 2.3에서처럼 설정값이 없는 밸브는 0으로 보았습니다</translation>
        </message>
        <message>
            <source>a valve's negative loss or flow is taken as 0</source>
            <translation>밸브의 손실이나 유량이 음수이면 0으로 보았습니다</translation>
        </message>
        <message>
            <source>coefficient</source>
            <translation>계수</translation>
        </message>
        <message>
            <source>leak area</source>
            <translation>누수 면적</translation>
        </message>
        <message>
            <source>leak expansion</source>
            <translation>누수 면적 증가율</translation>
        </message>
        <message>
            <source>'{link}' is a check valve, which takes no orders</source>
            <translation>'{link}'은(는) 체크밸브여서 제어할 수 없습니다</translation>
        </message>
        <message>
            <source>as in EPANET, three words in [STATUS] are a range of ids, and no link is in it</source>
            <translation>EPANET에서처럼 [STATUS]의 세 단어는 ID 범위로 읽으며, 그 범위에 드는 링크가 없습니다</translation>
        </message>
        <message>
            <source>as in EPANET, a number in [STATUS] does nothing to a pipe or a GPV</source>
            <translation>EPANET에서처럼 [STATUS]의 숫자는 관로나 GPV에 아무 작용도 하지 않습니다</translation>
        </message>
        <message>
            <source>comparison</source>
            <translation>비교어</translation>
        </message>
        <message>
            <source>level or pressure</source>
            <translation>수위 또는 수압</translation>
        </message>
        <message>
            <source>'{text}' never holds: a status takes IS or NOT, and OPEN, CLOSED or ACTIVE.</source>
            <translation>'{text}'은(는) 성립할 수 없습니다. 상태에는 IS 또는 NOT과 OPEN, CLOSED, ACTIVE 중 하나를 씁니다.</translation>
        </message>
        <message>
            <source>'{text}' never holds, since that link has no setting. EPANET compares a pipe's roughness, and the number of a GPV's curve.</source>
            <translation>그 링크에는 설정값이 없어 '{text}'은(는) 성립할 수 없습니다. EPANET은 관로의 조도계수, GPV의 곡선 번호와 비교합니다.</translation>
        </message>
        <message>
            <source>'{text}' does nothing, as in EPANET. To make a valve regulate, set its SETTING.</source>
            <translation>'{text}'은(는) EPANET에서처럼 아무 작용도 하지 않습니다. 밸브가 조절하게 하려면 SETTING을 지정하십시오.</translation>
        </message>
        <message>
            <source>the rule {name} has no THEN, so it does nothing.</source>
            <translation>규칙 {name}에 THEN이 없어 아무 작용도 하지 않습니다.</translation>
        </message>
        <message>
            <source>the valve {valve} counts as ACTIVE once a rule gives it a setting. EPANET counts it as OPEN if it was closed or fully open before.</source>
            <translation>밸브 {valve}은(는) 규칙으로 설정값을 받으면 ACTIVE로 봅니다. EPANET은 그 전에 닫혀 있었거나 완전 개방이었다면 OPEN으로 봅니다.</translation>
        </message>
        <message>
            <source>object</source>
            <translation>대상</translation>
        </message>
        <message>
            <source>attribute</source>
            <translation>속성</translation>
        </message>
        <message>
            <source>relation</source>
            <translation>관계 연산자</translation>
        </message>
        <message>
            <source>status, if it is not OPEN, CLOSED or ACTIVE,</source>
            <translation>OPEN, CLOSED, ACTIVE가 아닌 상태</translation>
        </message>
        <message>
            <source>status or setting</source>
            <translation>상태 또는 설정값</translation>
        </message>
        <message>
            <source>a setting cannot be negative, and a general purpose valve takes none</source>
            <translation>설정값은 음수일 수 없으며, 범용 밸브에는 설정값을 줄 수 없습니다</translation>
        </message>
        <message>
            <source>as in EPANET, only the first {count} multipliers on a line count. To use all those of the patterns {patterns}, spread them over more lines.</source>
            <translation>EPANET에서처럼 한 줄의 배율은 처음 {count}개만 읽습니다. 패턴 {patterns}의 배율을 모두 쓰려면 여러 줄로 나누십시오.</translation>
        </message>
        <message>
            <source>ids that begin or end with a space are renamed: {changes}.</source>
            <translation>공백으로 시작하거나 끝나는 ID의 이름을 바꾸었습니다: {changes}.</translation>
        </message>
        <message>
            <source>EPANET takes no negative minimum pressure, nor a required one that is close to it, so they are {minimum:.3g} and {required:.3g}.</source>
            <translation>EPANET은 음수인 최소 수압이나 최소 수압에 가까운 필요 수압을 허용하지 않아 각각 {minimum:.3g}, {required:.3g}(으)로 했습니다.</translation>
        </message>
        <message>
            <source>EPANET 2.3 takes no curve whose x does not rise, so the unused {curves} are left out.</source>
            <translation>EPANET 2.3은 x가 증가하지 않는 곡선을 허용하지 않아 쓰이지 않는 {curves}을(를) 제외했습니다.</translation>
        </message>
        <message>
            <source>EPANET could not use the lines {lines}, so they are written as comments.</source>
            <translation>{lines} 줄은 EPANET에서 쓸 수 없어 주석으로 저장했습니다.</translation>
        </message>
        <message>
            <source>EPANET would refuse the sections {sections}, so they are written after [END].</source>
            <translation>{sections} 섹션은 EPANET이 거부하므로 [END] 뒤에 저장했습니다.</translation>
        </message>
        <message>
            <source>the {what} is missing</source>
            <translation>{what}이(가) 없습니다</translation>
        </message>
        <message>
            <source>the {what} of {id} must be greater than zero</source>
            <translation>{id}의 {what}은(는) 0보다 커야 합니다</translation>
        </message>
        <message>
            <source>the {what} should be a number with no thousands mark, not '{word}'</source>
            <translation>{what}은(는) '{word}'이(가) 아니라 천 단위 구분 기호가 없는 숫자여야 합니다</translation>
        </message>
        <message>
            <source>the {what} is too large, at {value:g}</source>
            <translation>{what}이(가) 너무 큽니다({value:g})</translation>
        </message>
        <message>
            <source>the {what} should be one of {choices}, not '{word}'</source>
            <translation>{what}은(는) '{word}'이(가) 아니라 {choices} 중 하나여야 합니다</translation>
        </message>
        <message>
            <source>the time is missing</source>
            <translation>시간이 없습니다</translation>
        </message>
        <message>
            <source>time</source>
            <translation>시간</translation>
        </message>
        <message>
            <source>unit of time</source>
            <translation>시간 단위</translation>
        </message>
        <message>
            <source>a time cannot be negative</source>
            <translation>시간은 음수일 수 없습니다</translation>
        </message>
        <message>
            <source>The rules are written as they stand, and EPANET may refuse them. {fault}</source>
            <translation>규칙을 그대로 저장했으며 EPANET이 거부할 수 있습니다. {fault}</translation>
        </message>
        <message>
            <source>the unit {unit}</source>
            <translation>{unit} 단위</translation>
        </message>
        <message>
            <source>EPANET 2.2 will not open this file, and EPANET 2.3 will. It needs {needs}.</source>
            <translation>이 파일은 EPANET 2.2에서는 열리지 않고 EPANET 2.3에서 열립니다. 필요한 기능: {needs}.</translation>
        </message>
        <message>
            <source>[LEAKAGE] for the pipes {pipes}</source>
            <translation>관로 {pipes}의 [LEAKAGE]</translation>
        </message>
        <message>
            <source>BACKFLOW ALLOWED NO, or else emitters would draw water in where the pressure is negative</source>
            <translation>BACKFLOW ALLOWED NO(없으면 부압인 곳에서 이미터로 물이 역유입됨)</translation>
        </message>
        <message>
            <source>the valve type PCV for {valves}, which controls or rules name</source>
            <translation>제어나 규칙에서 참조하는 {valves}의 밸브 종류 PCV</translation>
        </message>
        <message>
            <source>{new} in place of {old}</source>
            <translation>{old} 대신 {new}</translation>
        </message>
        <message>
            <source>The file has the units {changes}, so that EPANET 2.2 reads it as 2.3 does.</source>
            <translation>EPANET 2.2가 2.3과 똑같이 읽도록 파일의 단위를 바꾸었습니다: {changes}.</translation>
        </message>
        <message>
            <source>EPANET 2.2 has no PCV, so {valves} are written as TCVs with the same loss.</source>
            <translation>EPANET 2.2에는 PCV가 없어 {valves}을(를) 손실이 같은 TCV로 저장했습니다.</translation>
        </message>
        <message>
            <source>EPANET 2.2 cannot disable a rule, so the disabled ones are written as comments.</source>
            <translation>EPANET 2.2는 규칙을 비활성화할 수 없어 비활성 규칙을 주석으로 저장했습니다.</translation>
        </message>
        <message>
            <source>EPANET 2.2 cannot disable a control, so the disabled ones of {links} are left out.</source>
            <translation>EPANET 2.2는 제어를 비활성화할 수 없어 {links}의 비활성 제어를 제외했습니다.</translation>
        </message>
        <message>
            <source>EPANET takes no spaces, quotes, semicolons or long ids. {what} renamed: {changes}.</source>
            <translation>EPANET의 ID에는 공백, 따옴표, 세미콜론, 긴 이름을 쓸 수 없습니다. 이름을 바꾼 {what}: {changes}.</translation>
        </message>
        <message>
            <source>EPANET 2.2 takes the ids {ids} for a keyword, so they begin with an underscore.</source>
            <translation>EPANET 2.2가 ID {ids}을(를) 키워드로 읽으므로 앞에 밑줄을 붙였습니다.</translation>
        </message>
        <message>
            <source>Patterns</source>
            <translation>패턴</translation>
        </message>
        <message>
            <source>Curves</source>
            <translation>곡선</translation>
        </message>
        <message>
            <source>on pipe {pipe}</source>
            <translation>관로 {pipe} 위의 점</translation>
        </message>
        <message>
            <source>The concentration grows without bound. For decay, make the coefficients negative.</source>
            <translation>농도가 한없이 증가합니다. 감소 반응이라면 계수를 음수로 입력하십시오.</translation>
        </message>
        <message>
            <source>QUALITY_STEP: {duration:,g} in steps of {step:g} s would take more than {max_steps:,} of them. Lengthen it, or shorten DURATION.</source>
            <translation>QUALITY_STEP: {duration:,g}을(를) {step:g}초 간격으로 계산하면 {max_steps:,}단계를 넘습니다. 간격을 늘리거나 DURATION을 줄이십시오.</translation>
        </message>
        <message>
            <source>Network: {user} names {id}, which is not in the layers. Restore the feature, or edit that line in the table mainbreak_inp.</source>
            <translation>관망: {user}에서 참조하는 {id}이(가) 레이어에 없습니다. 객체를 복원하거나 mainbreak_inp 표에서 그 줄을 편집하십시오.</translation>
        </message>
        <message>
            <source>the rule {name}</source>
            <translation>규칙 {name}</translation>
        </message>
        <message>
            <source>the option QUALITY TRACE</source>
            <translation>QUALITY TRACE 옵션</translation>
        </message>
        <message>
            <source>No order of the repairs has a hydraulic solution. {error}</source>
            <translation>수리 해가 있는 복구 순서가 없습니다. {error}</translation>
        </message>
        <message>
            <source>None of the samples has a solution. Narrow the spreads in FACTORS.</source>
            <translation>해가 있는 표본이 없습니다. FACTORS의 변동 폭을 줄이십시오.</translation>
        </message>
        <message>
            <source>Sizing, start {number} of {starts}</source>
            <translation>관경 설계 중: 탐색 {number}/{starts}</translation>
        </message>
        <message>
            <source>A spacing of {max_spacing:g} would insert {needed:,.12g} nodes, and the limit is {max_inserted:,}. Raise MAX_SPACING, and check the unit of the pipe lengths.</source>
            <translation>간격을 {max_spacing:g}(으)로 하면 절점 {needed:,.12g}개를 삽입하게 되어 한도({max_inserted:,})를 넘습니다. MAX_SPACING을 늘리고 관로 연장의 단위를 확인하십시오.</translation>
        </message>
        <message>
            <source>Pressure-driven</source>
            <translation>압력 기반 해석</translation>
        </message>
        <message>
            <source>Demand-driven</source>
            <translation>수요 기반 해석</translation>
        </message>
        <message>
            <source>Connectivity only, with no pressures</source>
            <translation>연결성만 해석(수압 없음)</translation>
        </message>
        <message>
            <source>Valve segment only, with no source</source>
            <translation>차단 구간만 해석(수원 불필요)</translation>
        </message>
        <message>
            <source>Shut the boundary valves</source>
            <translation>경계 밸브 잠금</translation>
        </message>
        <message>
            <source>Close the broken pipe alone</source>
            <translation>파손 관로만 닫음</translation>
        </message>
        <message>
            <source>The hour of peak demand</source>
            <translation>최대 수요 시각</translation>
        </message>
        <message>
            <source>Wagner's curve</source>
            <translation>바그너 곡선</translation>
        </message>
        <message>
            <source>By the storeys of the buildings</source>
            <translation>건물 층수 기준</translation>
        </message>
        <message>
            <source>Drawn along the pipes</source>
            <translation>관로를 따라 유출</translation>
        </message>
        <message>
            <source>Drawn at the nodes</source>
            <translation>절점에서 유출</translation>
        </message>
        <message>
            <source>Hazen-Williams (C)</source>
            <translation>Hazen-Williams 공식(C)</translation>
        </message>
        <message>
            <source>Darcy-Weisbach (roughness height)</source>
            <translation>Darcy-Weisbach 공식(조도 높이)</translation>
        </message>
        <message>
            <source>Manning (n)</source>
            <translation>Manning 공식(n)</translation>
        </message>
        <message>
            <source>Takakuwa's formula</source>
            <translation>Takakuwa 공식</translation>
        </message>
        <message>
            <source>Add it to the network's</source>
            <translation>관망의 수요에 더함</translation>
        </message>
        <message>
            <source>Replace the network's</source>
            <translation>관망의 수요를 대신함</translation>
        </message>
        <message>
            <source>Ignore it</source>
            <translation>무시</translation>
        </message>
        <message>
            <source>Metric (m, mm, L/s)</source>
            <translation>미터법(m, mm, L/s)</translation>
        </message>
        <message>
            <source>US (ft, in, psi, gpm)</source>
            <translation>미국 단위(ft, in, psi, gpm)</translation>
        </message>
        <message>
            <source>English</source>
            <translation>영어</translation>
        </message>
        <message>
            <source>Korean</source>
            <translation>한국어</translation>
        </message>
        <message>
            <source>Gradient method</source>
            <translation>경사법</translation>
        </message>
        <message>
            <source>Hardy Cross method</source>
            <translation>Hardy Cross법</translation>
        </message>
        <message>
            <source>Simultaneous path method</source>
            <translation>동시경로법</translation>
        </message>
        <message>
            <source>Frontal method</source>
            <translation>프런탈법</translation>
        </message>
        <message>
            <source>Age of the water</source>
            <translation>체류시간</translation>
        </message>
        <message>
            <source>Share of water from chosen nodes</source>
            <translation>지정한 절점에서 온 물의 비율</translation>
        </message>
        <message>
            <source>A chemical, such as chlorine</source>
            <translation>잔류염소 등 물질의 농도</translation>
        </message>
        <message>
            <source>First order</source>
            <translation>1차 반응</translation>
        </message>
        <message>
            <source>Zero order</source>
            <translation>0차 반응</translation>
        </message>
        <message>
            <source>Least cost</source>
            <translation>최소 비용</translation>
        </message>
        <message>
            <source>Chang's linear program</source>
            <translation>Chang의 선형계획법</translation>
        </message>
        <message>
            <source>Both methods</source>
            <translation>두 방법 모두</translation>
        </message>
        <message>
            <source>One factor at a time</source>
            <translation>한 번에 한 인자씩</translation>
        </message>
        <message>
            <source>Random samples</source>
            <translation>무작위 표본</translation>
        </message>
        <message>
            <source>Isolated</source>
            <translation>차단 구간 내</translation>
        </message>
        <message>
            <source>Cut off</source>
            <translation>공급 단절</translation>
        </message>
        <message>
            <source>Severe</source>
            <translation>심한 수압저하</translation>
        </message>
        <message>
            <source>Reduced</source>
            <translation>경미한 수압저하</translation>
        </message>
        <message>
            <source>Normal</source>
            <translation>정상</translation>
        </message>
        <message>
            <source>Shut this valve</source>
            <translation>잠글 것</translation>
        </message>
        <message>
            <source>Keep closed</source>
            <translation>닫힌 상태 유지</translation>
        </message>
        <message>
            <source>Open this valve</source>
            <translation>열 것</translation>
        </message>
        <message>
            <source>Start this pump</source>
            <translation>가동할 것</translation>
        </message>
        <message>
            <source>Change this setting</source>
            <translation>설정을 바꿀 것</translation>
        </message>
        <message>
            <source>Restored by the plan</source>
            <translation>방안으로 복구됨</translation>
        </message>
        <message>
            <source>Worse off with the plan</source>
            <translation>방안으로 악화됨</translation>
        </message>
        <message>
            <source>Offered</source>
            <translation>제안</translation>
        </message>
        <message>
            <source>At a price</source>
            <translation>대가 있음</translation>
        </message>
        <message>
            <source>Refused</source>
            <translation>제외</translation>
        </message>
        <message>
            <source>Shuts clockwise</source>
            <translation>시계 방향 잠금</translation>
        </message>
        <message>
            <source>Shuts anticlockwise</source>
            <translation>반시계 방향 잠금</translation>
        </message>
        <message>
            <source>Left</source>
            <translation>좌</translation>
        </message>
        <message>
            <source>Right</source>
            <translation>우</translation>
        </message>
        <message>
            <source>Working</source>
            <translation>정상</translation>
        </message>
        <message>
            <source>Out of service by its record</source>
            <translation>대장상 사용 불가</translation>
        </message>
        <message>
            <source>On no pipe</source>
            <translation>연결된 관로 없음</translation>
        </message>
        <message>
            <source>failure</source>
            <translation>사고 발생</translation>
        </message>
        <message>
            <source>valves shut</source>
            <translation>밸브 차단</translation>
        </message>
        <message>
            <source>repaired</source>
            <translation>복구 완료</translation>
        </message>
        <message>
            <source>empty</source>
            <translation>고갈</translation>
        </message>
        <message>
            <source>refilling</source>
            <translation>수위 회복</translation>
        </message>
        <message>
            <source>full</source>
            <translation>만수</translation>
        </message>
        <message>
            <source>opened</source>
            <translation>열림</translation>
        </message>
        <message>
            <source>Join pipe {feature} to pipe {pipe}.</source>
            <translation>관로 {feature}을(를) 관로 {pipe}에 잇습니다.</translation>
        </message>
        <message>
            <source>Valve {feature} is on pipe {pipe}.</source>
            <translation>밸브 {feature}은(는) 관로 {pipe}에 있습니다.</translation>
        </message>
        <message>
            <source>Customer {feature} draws from pipe {pipe}.</source>
            <translation>수용가 {feature}은(는) 관로 {pipe}에서 급수받습니다.</translation>
        </message>
        <message>
            <source>FIXES: '{entry}' is not a fix. Write join:PIPE=PIPE, valve:VALVE=PIPE or customer:CUSTOMER=PIPE, with each id perhaps followed by @x,y, or copy the field fix from the layer of problems.</source>
            <translation>FIXES: '{entry}'은(는) 올바른 보정이 아닙니다. join:관로=관로, valve:밸브=관로, customer:수용가=관로 형식으로 쓰거나(각 ID 뒤에 @x,y를 붙일 수 있음), 문제 레이어의 fix 필드를 복사하십시오.</translation>
        </message>
        <message>
            <source>{help} The default is {default}.</source>
            <translation>{help} 기본값은 {default}입니다.</translation>
        </message>
        <message>
            <source>{label} ({metric}; US: {us})</source>
            <translation>{label}({metric}, 미국 단위: {us})</translation>
        </message>
        <message>
            <source>{name} is missing. {help}</source>
            <translation>{name}이(가) 없습니다. {help}</translation>
        </message>
        <message>
            <source>{name}: '{typed}' is not {wanted}. Correct it.</source>
            <translation>{name}: '{typed}'은(는) 올바른 값이 아닙니다. 입력할 값: {wanted}.</translation>
        </message>
        <message>
            <source>a time of day such as 17:30, or peak</source>
            <translation>17:30 같은 시각 또는 peak</translation>
        </message>
        <message>
            <source>a number, bare or in one of the units {units}</source>
            <translation>숫자 또는 다음 단위를 붙인 숫자({units})</translation>
        </message>
        <message>
            <source>a number</source>
            <translation>숫자</translation>
        </message>
        <message>
            <source>{least:g} or more</source>
            <translation>{least:g} 이상</translation>
        </message>
        <message>
            <source>{choices}, or the path of a table</source>
            <translation>{choices} 또는 표의 경로</translation>
        </message>
        <message>
            <source>true or false</source>
            <translation>true 또는 false</translation>
        </message>
        <message>
            <source>NAME=VALUE, or several of those with semicolons between</source>
            <translation>NAME=VALUE(여러 개는 세미콜론으로 구분)</translation>
        </message>
        <message>
            <source>a point such as 500120.5,4100300 or "127.03,37.5 [EPSG:4326]"</source>
            <translation>500120.5,4100300 또는 "127.03,37.5 [EPSG:4326]" 같은 좌표</translation>
        </message>
        <message>
            <source>Shut off</source>
            <translation>차단</translation>
        </message>
        <message>
            <source>Restore</source>
            <translation>수계전환</translation>
        </message>
        <message>
            <source>Repair</source>
            <translation>복구</translation>
        </message>
        <message>
            <source>Refill</source>
            <translation>충수</translation>
        </message>
        <message>
            <source>Put back</source>
            <translation>원상복구</translation>
        </message>
        <message>
            <source>Main without water</source>
            <translation>물이 없는 관로</translation>
        </message>
        <message>
            <source>Live main at low pressure</source>
            <translation>저수압 통수 관로</translation>
        </message>
        <message>
            <source>On the edge</source>
            <translation>경계</translation>
        </message>
        <message>
            <source>Within</source>
            <translation>내부</translation>
        </message>
        <message>
            <source>ENCODING: '{name}' is not known. Give one such as UTF-8, CP949, GBK or CP1252.</source>
            <translation>ENCODING: '{name}'은(는) 알 수 없는 인코딩입니다. UTF-8, CP949, GBK, CP1252 같은 값을 입력하십시오.</translation>
        </message>
        <message>
            <source>{name} does not say how its text is encoded, and was read as {encoding}. If names look wrong, set ENCODING or save it as UTF-8.</source>
            <translation>{name}에 인코딩 정보가 없어 {encoding}(으)로 읽었습니다. 이름이 깨져 보이면 ENCODING을 설정하거나 UTF-8로 저장하십시오.</translation>
        </message>
        <message>
            <source>features</source>
            <translation>객체</translation>
        </message>
        <message>
            <source>{label}: {name} has {size:,} bytes, and the limit for its format is {max_bytes:,}. Check that it is the right file, and split it or save it as a GeoPackage.</source>
            <translation>{label}: {name}의 크기는 {size:,}바이트로 이 형식의 한도({max_bytes:,})를 넘습니다. 올바른 파일인지 확인하고, 나누거나 GeoPackage로 저장하십시오.</translation>
        </message>
        <message>
            <source>{source} has {count:,} {things}, and the limit is {limit:,}. Select a part of it, such as one pressure zone.</source>
            <translation>{source}의 {things} 수가 {count:,}개로 한도({limit:,})를 넘습니다. 급수구역 하나처럼 일부만 선택하십시오.</translation>
        </message>
        <message>
            <source>Put the breaks in a layer for --break-layer</source>
            <translation>파손 지점을 레이어에 넣어 --break-layer로 지정하십시오</translation>
        </message>
        <message>
            <source>Merge them</source>
            <translation>하나로 병합하십시오</translation>
        </message>
        <message>
            <source>{flag} is given more than once ({names}), and takes one. {cure}, or keep one.</source>
            <translation>{flag}은(는) 하나만 받는데 여러 번 지정되었습니다({names}). {cure}. 또는 하나만 남기십시오.</translation>
        </message>
        <message>
            <source>{flag} is given more than once, and only the last counts: {texts}.</source>
            <translation>{flag}이(가) 여러 번 지정되어 마지막 값만 사용합니다: {texts}.</translation>
        </message>
        <message>
            <source>'{file}' follows no flag. Repeat the flag for each value, as in --break A --break B.</source>
            <translation>'{file}' 앞에 옵션이 없습니다. --break A --break B처럼 값마다 옵션을 반복하십시오.</translation>
        </message>
        <message>
            <source>Warning: {text}</source>
            <translation>경고: {text}</translation>
        </message>
        <message>
            <source>Elsewhere in the data: {counts}.</source>
            <translation>그 밖의 자료 문제: {counts}.</translation>
        </message>
        <message>
            <source>Give --verbose for every figure and warning.</source>
            <translation>모든 수치와 경고를 보려면 --verbose를 지정하십시오.</translation>
        </message>
        <message>
            <source>Error: {text} Nothing was written.</source>
            <translation>오류: {text} 아무것도 저장하지 않았습니다.</translation>
        </message>
        <message>
            <source>Error: {text}</source>
            <translation>오류: {text}</translation>
        </message>
        <message>
            <source>Stopped.</source>
            <translation>중단했습니다.</translation>
        </message>
        <message>
            <source>Wrote {path}</source>
            <translation>저장함: {path}</translation>
        </message>
        <message>
            <source>No layers were saved. Give --output to keep them.</source>
            <translation>레이어를 저장하지 않았습니다. 저장하려면 --output을 지정하십시오.</translation>
        </message>
        <message>
            <source>{count:,} feature</source>
            <translation>객체 {count:,}개</translation>
        </message>
        <message>
            <source>{count:,} features</source>
            <translation>객체 {count:,}개</translation>
        </message>
        <message>
            <source>{count:,} break</source>
            <translation>파손 {count:,}건</translation>
        </message>
        <message>
            <source>{count:,} breaks</source>
            <translation>파손 {count:,}건</translation>
        </message>
        <message>
            <source>{count:,} closure</source>
            <translation>차단 {count:,}건</translation>
        </message>
        <message>
            <source>{count:,} closures</source>
            <translation>차단 {count:,}건</translation>
        </message>
        <message>
            <source>{count:,} node</source>
            <translation>절점 {count:,}개</translation>
        </message>
        <message>
            <source>{count:,} nodes</source>
            <translation>절점 {count:,}개</translation>
        </message>
        <message>
            <source>{count:,} junction</source>
            <translation>절점 {count:,}개</translation>
        </message>
        <message>
            <source>{count:,} sample</source>
            <translation>표본 {count:,}개</translation>
        </message>
        <message>
            <source>{count:,} samples</source>
            <translation>표본 {count:,}개</translation>
        </message>
        <message>
            <source>{count:,} place</source>
            <translation>지점 {count:,}곳</translation>
        </message>
        <message>
            <source>{count:,} places</source>
            <translation>지점 {count:,}곳</translation>
        </message>
        <message>
            <source>{count:,} more break</source>
            <translation>그 밖의 파손 {count:,}건</translation>
        </message>
        <message>
            <source>{count:,} more breaks</source>
            <translation>그 밖의 파손 {count:,}건</translation>
        </message>
        <message>
            <source>{count:,} rule</source>
            <translation>규칙 {count:,}개</translation>
        </message>
        <message>
            <source>{count:,} rules</source>
            <translation>규칙 {count:,}개</translation>
        </message>
        <message>
            <source>{count:,} doubt</source>
            <translation>의심 사항 {count:,}건</translation>
        </message>
        <message>
            <source>{count:,} doubts</source>
            <translation>의심 사항 {count:,}건</translation>
        </message>
        <message>
            <source>{count:,} pipe</source>
            <translation>관로 {count:,}개</translation>
        </message>
        <message>
            <source>{count:,} pipes</source>
            <translation>관로 {count:,}개</translation>
        </message>
        <message>
            <source>Reading the inputs</source>
            <translation>입력 자료 읽는 중</translation>
        </message>
        <message>
            <source>Writing</source>
            <translation>저장 중</translation>
        </message>
        <message>
            <source>Solving</source>
            <translation>해석 중</translation>
        </message>
        <message>
            <source>Solving by both methods</source>
            <translation>두 방법으로 해석 중</translation>
        </message>
        <message>
            <source>Trying closer spacings</source>
            <translation>더 좁은 간격 검토 중</translation>
        </message>
        <message>
            <source>Solving exactly, for reference</source>
            <translation>기준이 될 정밀해 계산 중</translation>
        </message>
        <message>
            <source>Finding the closures</source>
            <translation>차단 구간 찾는 중</translation>
        </message>
        <message>
            <source>Composing the layers</source>
            <translation>레이어 구성 중</translation>
        </message>
        <message>
            <source>Cutting the pipes</source>
            <translation>관로 분할 중</translation>
        </message>
        <message>
            <source>Trimming and merging</source>
            <translation>제거·병합 중</translation>
        </message>
        <message>
            <source>Composing the file</source>
            <translation>파일 작성 중</translation>
        </message>
        <message>
            <source>Finding the valves to shut</source>
            <translation>잠글 밸브 찾는 중</translation>
        </message>
        <message>
            <source>Solving before and after the break</source>
            <translation>파손 전후 해석 중</translation>
        </message>
        <message>
            <source>Scoring the restoration</source>
            <translation>공급 회복 평가 중</translation>
        </message>
        <message>
            <source>Solving with nothing varied</source>
            <translation>기준 조건 해석 중</translation>
        </message>
        <message>
            <source>Running the intact network</source>
            <translation>정상 관망 해석 중</translation>
        </message>
        <message>
            <source>Looking for a design that holds</source>
            <translation>조건을 만족하는 설계 탐색 중</translation>
        </message>
        <message>
            <source>Reading the catalogue</source>
            <translation>단가표 읽는 중</translation>
        </message>
        <message>
            <source>Making the layers</source>
            <translation>레이어 만드는 중</translation>
        </message>
        <message>
            <source>Adding up the storeys</source>
            <translation>층수 집계 중</translation>
        </message>
        <message>
            <source>Drawing the zones over time</source>
            <translation>시간별 단수 구역을 그리는 중</translation>
        </message>
        <message>
            <source>Drawing the zones</source>
            <translation>구역 그리는 중</translation>
        </message>
        <message>
            <source>Joining the pipes</source>
            <translation>관로 연결 중</translation>
        </message>
        <message>
            <source>Placing the demand</source>
            <translation>수요량 배분 중</translation>
        </message>
        <message>
            <source>Finding what each reservoir gives</source>
            <translation>수원별 공급량 계산 중</translation>
        </message>
        <message>
            <source>Reading the fields</source>
            <translation>필드 읽는 중</translation>
        </message>
        <message>
            <source>Looking for savings</source>
            <translation>비용 절감안 탐색 중</translation>
        </message>
    </context>
</TS>
