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

With a duration, it follows the burst, the shut-off and the repair, and tells when each store empties and how long the repair may take. The map then shows each place at its worst.</source>
            <translation>파손된 관로를 차단할 밸브를 찾고, 모든 절점, 관로, 수용가의 수압, 공급률, 단수 등급을 계산하며, 파손으로 생긴 부족과 원래 있던 부족을 구분합니다.

관망은 파일 하나 또는 여러 레이어로 지정하며, 레이어는 읽으면서 보정합니다. 파손 위치는 관로 ID, 지도 위의 점 또는 객체로 지정합니다. 중간에 밸브가 있는 관로에 점을 지정하면 그 점이 속한 구간만 차단합니다.

해석 기간을 지정하면 누수, 차단, 복구 과정을 따라가며 각 저류시설이 비는 시각과 복구에 쓸 수 있는 시간을 알려 줍니다. 이때 지도는 각 지점의 최악 상태를 나타냅니다.</translation>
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
            <source>For nodes, inserted ones too, and customers that have none.</source>
            <translation>표고가 없는 절점(삽입 절점 포함)과 수용가에 사용합니다.</translation>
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
            <source>x,y in the pipes' CRS, or followed by another, as in '127.03,37.5 [EPSG:4326]'.</source>
            <translation>관로 좌표계의 x,y입니다. '127.03,37.5 [EPSG:4326]'처럼 다른 좌표계를 덧붙일 수도 있습니다.</translation>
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
            <source>The id of a valve that cannot be shut. The ring widens past it.</source>
            <translation>잠글 수 없는 밸브의 ID입니다. 차단 범위가 그 밸브 너머로 넓어집니다.</translation>
        </message>
        <message>
            <source>Analysis</source>
            <translation>해석 방법</translation>
        </message>
        <message>
            <source>pressure: supply falls with pressure. demand: every demand is met, whatever the pressure. connectivity: no hydraulics, so no diameters, elevations or heads are needed.</source>
            <translation>pressure: 수압이 낮아지면 공급량이 줄어듭니다. demand: 수압과 관계없이 모든 수요량을 공급합니다. connectivity: 수리해석을 하지 않으므로 관경, 표고, 수두가 필요 없습니다.</translation>
        </message>
        <message>
            <source>Time of day (17:30, or peak)</source>
            <translation>해석 시각 (17:30 또는 peak)</translation>
        </message>
        <message>
            <source>The moment of a steady study, with the tank levels and pump states that the intact network has then. By default the network's start, which is mostly midnight.</source>
            <translation>정상 상태 해석의 시각입니다. 탱크 수위와 펌프 상태는 파손이 없는 관망의 그 시각 값을 씁니다. 기본값은 관망의 시작 시각으로, 대개 자정입니다.</translation>
        </message>
        <message>
            <source>Duration (h)</source>
            <translation>해석 기간(시간)</translation>
        </message>
        <message>
            <source>In hours. 0 is one steady state.</source>
            <translation>시간 단위입니다. 0이면 정상상태 해석을 한 번 합니다.</translation>
        </message>
        <message>
            <source>Time of the break (22:00, or h)</source>
            <translation>파손 시각 (22:00 또는 h)</translation>
        </message>
        <message>
            <source>A time by the clock, or hours from the start of the run, which is midnight unless the network says otherwise. By default 0.</source>
            <translation>시계 시각, 또는 모의 시작부터의 시간입니다. 관망에 달리 정해져 있지 않으면 자정에 시작합니다. 기본값은 0입니다.</translation>
        </message>
        <message>
            <source>Time until the valves are shut (h)</source>
            <translation>밸브를 잠글 때까지의 시간(시간)</translation>
        </message>
        <message>
            <source>Hours from the break, during which the burst runs. By default 0.</source>
            <translation>파손 후 누수가 계속되는 시간입니다. 기본값은 0입니다.</translation>
        </message>
        <message>
            <source>Time that the repair takes (h)</source>
            <translation>복구 소요 시간(시간)</translation>
        </message>
        <message>
            <source>Hours from shutting the valves to opening them. By default they stay shut to the end.</source>
            <translation>밸브를 잠근 뒤 다시 열 때까지의 시간입니다. 기본적으로 끝까지 잠겨 있습니다.</translation>
        </message>
        <message>
            <source>Width of the hole (mm)</source>
            <translation>파손 구멍의 지름(mm)</translation>
        </message>
        <message>
            <source>The burst as a round hole, in mm. By default the pipe's bore.</source>
            <translation>파손부를 원형 구멍으로 본 지름(mm)입니다. 기본값은 관경입니다.</translation>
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
            <source>The id of a limited reservoir that has only its store left.</source>
            <translation>유입이 끊겨 저류량만 남는 유한수원의 ID입니다.</translation>
        </message>
        <message>
            <source>Pressure for full supply (m)</source>
            <translation>전량 공급 수압(m)</translation>
        </message>
        <message>
            <source>In m. By default a pressure-driven network's own, else 15. A feature's own value wins.</source>
            <translation>m 단위입니다. 기본값은 수압 기반 관망의 설정값이며, 없으면 15입니다. 객체의 값이 우선합니다.</translation>
        </message>
        <message>
            <source>Pressure of no supply (m)</source>
            <translation>공급 불가 수압(m)</translation>
        </message>
        <message>
            <source>In m. By default a pressure-driven network's own, else 0. A feature's own value wins.</source>
            <translation>m 단위입니다. 기본값은 수압 기반 관망의 설정값이며, 없으면 0입니다. 객체의 값이 우선합니다.</translation>
        </message>
        <message>
            <source>Exponent of the supply curve</source>
            <translation>공급곡선의 지수</translation>
        </message>
        <message>
            <source>By default a pressure-driven network's own, else 0.5. A feature's own value wins.</source>
            <translation>기본값은 수압 기반 관망의 설정값이며, 없으면 0.5입니다. 객체의 값이 우선합니다.</translation>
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
            <source>Largest node spacing (m)</source>
            <translation>최대 절점 간격(m)</translation>
        </message>
        <message>
            <source>Longer pipes are cut into equal pieces, in m. 0 inserts no nodes.</source>
            <translation>이 길이(m)보다 긴 관로를 등분합니다. 0이면 절점을 삽입하지 않습니다.</translation>
        </message>
        <message>
            <source>Skeleton: largest diameter to trim or merge (mm)</source>
            <translation>간략화: 제거하거나 병합할 최대 관경(mm)</translation>
        </message>
        <message>
            <source>Pipes of this size and smaller may be trimmed or merged, in mm. 0 changes none.</source>
            <translation>이 관경(mm) 이하의 관로를 제거하거나 병합할 수 있습니다. 0이면 바꾸지 않습니다.</translation>
        </message>
        <message>
            <source>Skeleton: tolerance (m)</source>
            <translation>간략화: 허용오차(m)</translation>
        </message>
        <message>
            <source>Loops that carry demand are merged too, while no pressure changes by more than this, in m. 0 merges none.</source>
            <translation>수압 변화가 이 값(m)을 넘지 않는 한 수요량이 있는 폐회로도 병합합니다. 0이면 병합하지 않습니다.</translation>
        </message>
        <message>
            <source>Skeleton: pipes and nodes to keep (ids)</source>
            <translation>간략화: 유지할 관로와 절점(ID)</translation>
        </message>
        <message>
            <source>The id of a pipe or node that must stay. So does one with a true field protect.</source>
            <translation>반드시 남길 관로 또는 절점의 ID입니다. protect 필드가 참인 객체도 남깁니다.</translation>
        </message>
        <message>
            <source>Reach of the zones (m)</source>
            <translation>단수 구역의 폭(m)</translation>
        </message>
        <message>
            <source>How far the zone polygons reach on each side of a pipe, in m.</source>
            <translation>구역 폴리곤이 관로 양쪽으로 미치는 거리(m)입니다.</translation>
        </message>
        <message>
            <source>Also add the results to the input layers</source>
            <translation>입력 레이어에도 결과 추가</translation>
        </message>
        <message>
            <source>Add the result fields to the input layers: to all of them, or to none. A second run updates them.</source>
            <translation>입력 레이어에 결과 필드를 추가합니다. 모든 레이어에 추가하거나 전혀 추가하지 않습니다. 다시 실행하면 갱신합니다.</translation>
        </message>
        <message>
            <source>Longest time step (min)</source>
            <translation>최대 계산 시간 간격(분)</translation>
        </message>
        <message>
            <source>In minutes. By default the network's own, else 15. A step also ends at every event.</source>
            <translation>분 단위입니다. 기본값은 관망의 설정값이며, 없으면 15입니다. 이벤트가 생길 때에도 단계를 나눕니다.</translation>
        </message>
        <message>
            <source>Time between results (min)</source>
            <translation>결과 출력 간격(분)</translation>
        </message>
        <message>
            <source>In minutes. By default the network's own, else 60.</source>
            <translation>분 단위입니다. 기본값은 관망의 설정값이며, 없으면 60입니다.</translation>
        </message>
        <message>
            <source>Date of the start (YYYY-MM-DD)</source>
            <translation>시작 날짜(YYYY-MM-DD)</translation>
        </message>
        <message>
            <source>It dates the sheet, the notices and the layers over time, which otherwise begin on 2000-01-01. The time of day is the network's own, else midnight.</source>
            <translation>작업 지시서, 통지 명단, 시계열 레이어의 날짜가 됩니다. 없으면 시계열 레이어는 2000-01-01에 시작합니다. 시각은 관망의 설정을 따르며, 없으면 자정입니다.</translation>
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
            <source>Reservoirs are limited</source>
            <translation>수원을 유한수원으로 처리</translation>
        </message>
        <message>
            <source>Turn every unlimited reservoir into one with a store and an inflow, at the same head.</source>
            <translation>모든 무한수원을 같은 수두에 저류량과 유입량이 있는 유한수원으로 바꿉니다.</translation>
        </message>
        <message>
            <source>Limited reservoirs: area (m²)</source>
            <translation>유한수원: 면적(m²)</translation>
        </message>
        <message>
            <source>In m².</source>
            <translation>m² 단위입니다.</translation>
        </message>
        <message>
            <source>Limited reservoirs: level at the start (m)</source>
            <translation>유한수원: 초기 수위(m)</translation>
        </message>
        <message>
            <source>In m above the floor.</source>
            <translation>바닥으로부터의 높이(m)입니다.</translation>
        </message>
        <message>
            <source>Limited reservoirs: level when full (m)</source>
            <translation>유한수원: 만수위(m)</translation>
        </message>
        <message>
            <source>Limited reservoirs: inflows (id=L/s)</source>
            <translation>유한수원: 유입량(ID=L/s)</translation>
        </message>
        <message>
            <source>As in R1=40; R2=12.5. By default, what each gives on average in the intact network.</source>
            <translation>예: R1=40; R2=12.5. 기본값은 평상시 관망에서 각 수원이 공급하는 평균 유량입니다.</translation>
        </message>
        <message>
            <source>Fall in supply ratio that counts as worse off</source>
            <translation>피해로 보는 공급률 감소폭</translation>
        </message>
        <message>
            <source>A place is worse off in a worse zone, and also when its supply ratio falls by more than this.</source>
            <translation>더 나쁜 구역이 되거나 공급률이 이 값보다 크게 떨어진 곳을 피해를 입은 곳으로 봅니다.</translation>
        </message>
        <message>
            <source>Isolation</source>
            <translation>차단 방식</translation>
        </message>
        <message>
            <source>valves: shut the ring of valves. pipe: the broken pipe alone closes. By default valves, if there are any.</source>
            <translation>valves: 주위의 제수밸브를 잠급니다. pipe: 파손 관로만 닫습니다. 밸브가 있으면 기본값은 valves입니다.</translation>
        </message>
        <message>
            <source>Largest distance from a break point to its pipe (m)</source>
            <translation>파손 지점에서 관로까지의 최대 거리(m)</translation>
        </message>
        <message>
            <source>A break point further than this from any pipe is an error, in m.</source>
            <translation>파손 지점이 모든 관로에서 이 거리(m)보다 멀면 오류입니다.</translation>
        </message>
        <message>
            <source>Also give the demand-driven answer</source>
            <translation>수요 기반 해석 결과도 제시</translation>
        </message>
        <message>
            <source>Set beside the result what a demand-driven analysis says, which overstates the outage.</source>
            <translation>단수를 과대평가하는 수요 기반 해석의 결과를 함께 제시합니다.</translation>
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
            <source>Throttle valves are isolation valves</source>
            <translation>교축밸브를 제수밸브로 처리</translation>
        </message>
        <message>
            <source>Read the throttle valves (TCV) of an .inp as isolation valves.</source>
            <translation>.inp의 교축밸브(TCV)를 제수밸브로 읽습니다.</translation>
        </message>
        <message>
            <source>Source on the map</source>
            <translation>지도 위의 수원</translation>
        </message>
        <message>
            <source>A source by the nearest pipe: x,y in the pipes' CRS, or followed by another, as in '127.03,37.5 [EPSG:4326]'.</source>
            <translation>가장 가까운 관로에 연결할 수원의 위치로, 관로 좌표계의 x,y입니다. '127.03,37.5 [EPSG:4326]'처럼 다른 좌표계를 덧붙일 수도 있습니다.</translation>
        </message>
        <message>
            <source>Head of that source (m)</source>
            <translation>그 수원의 수두(m)</translation>
        </message>
        <message>
            <source>The water's level at SOURCE_POINT, in m.</source>
            <translation>SOURCE_POINT의 수면 표고(m)입니다.</translation>
        </message>
        <message>
            <source>Total demand (L/s)</source>
            <translation>총 수요량(L/s)</translation>
        </message>
        <message>
            <source>In L/s. What the layers do not state goes equally to the customers that have none, or else along the pipes.</source>
            <translation>L/s 단위입니다. 레이어에 없는 나머지는 수요량이 없는 수용가에 균등하게, 또는 관로를 따라 배분합니다.</translation>
        </message>
        <message>
            <source>Default diameter (mm)</source>
            <translation>기본 관경(mm)</translation>
        </message>
        <message>
            <source>For pipes that have none, in mm.</source>
            <translation>관경이 없는 관로에 쓸 값(mm)입니다.</translation>
        </message>
        <message>
            <source>Snap tolerance (m)</source>
            <translation>스냅 허용 거리(m)</translation>
        </message>
        <message>
            <source>How far a pipe's end may be from the node, end or pipe that it joins, in m.</source>
            <translation>관로의 끝이 연결될 절점, 관 끝 또는 관로에서 떨어져 있어도 되는 거리(m)입니다.</translation>
        </message>
        <message>
            <source>Fields to read</source>
            <translation>읽을 필드</translation>
        </message>
        <message>
            <source>Where a field has an unusual name: pipes.diameter=BORE. With no name, none. Part several with semicolons.</source>
            <translation>필드 이름이 일반적이지 않을 때 지정합니다: pipes.diameter=BORE. 이름을 비우면 읽지 않습니다. 여러 개는 세미콜론으로 구분합니다.</translation>
        </message>
        <message>
            <source>Defaults for empty fields</source>
            <translation>빈 필드의 기본값</translation>
        </message>
        <message>
            <source>As in tanks.level=2 or customers.population=2.5. Part several with semicolons.</source>
            <translation>예: tanks.level=2 또는 customers.population=2.5. 여러 개는 세미콜론으로 구분합니다.</translation>
        </message>
        <message>
            <source>Unit of diameters</source>
            <translation>관경의 단위</translation>
        </message>
        <message>
            <source>By default mm, unless the values can only be another.</source>
            <translation>기본값은 mm이며, 값으로 보아 다른 단위가 분명하면 그 단위를 씁니다.</translation>
        </message>
        <message>
            <source>Unit of elevations and heads</source>
            <translation>표고와 수두의 단위</translation>
        </message>
        <message>
            <source>Also of levels and Z. By default m.</source>
            <translation>수위와 Z 값에도 적용합니다. 기본값은 m입니다.</translation>
        </message>
        <message>
            <source>Unit of demands</source>
            <translation>수요량의 단위</translation>
        </message>
        <message>
            <source>By default l/s, unless the values can only be another.</source>
            <translation>기본값은 l/s이며, 값으로 보아 다른 단위가 분명하면 그 단위를 씁니다.</translation>
        </message>
        <message>
            <source>Unit of the DEM</source>
            <translation>DEM의 단위</translation>
        </message>
        <message>
            <source>By default the one that it states, else m.</source>
            <translation>기본값은 파일에 적힌 단위이고, 없으면 m입니다.</translation>
        </message>
        <message>
            <source>Units of other fields</source>
            <translation>그 밖의 필드의 단위</translation>
        </message>
        <message>
            <source>As in pumps.flow=m3/h or pipes.length=ft. Part several with semicolons.</source>
            <translation>예: pumps.flow=m3/h 또는 pipes.length=ft. 여러 개는 세미콜론으로 구분합니다.</translation>
        </message>
        <message>
            <source>Meanings of codes</source>
            <translation>코드의 의미</translation>
        </message>
        <message>
            <source>As in valves.status:X=closed or valves.kind:7=air_valve. Part several with semicolons.</source>
            <translation>예: valves.status:X=closed 또는 valves.kind:7=air_valve. 여러 개는 세미콜론으로 구분합니다.</translation>
        </message>
        <message>
            <source>Head-loss formula</source>
            <translation>손실수두 공식</translation>
        </message>
        <message>
            <source>What the field roughness is: C, mm, n or Takakuwa's C. By default the network's own, else hazen_williams.</source>
            <translation>roughness 필드의 의미(C, mm, n 또는 Takakuwa의 C)를 정합니다. 기본값은 관망의 설정값이며, 없으면 hazen_williams입니다.</translation>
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
            <source>Valve distance (m)</source>
            <translation>밸브 거리(m)</translation>
        </message>
        <message>
            <source>How far a valve may be from its pipe. By default SNAP_TOLERANCE.</source>
            <translation>밸브가 관로에서 떨어져 있어도 되는 거리입니다. 기본값은 SNAP_TOLERANCE입니다.</translation>
        </message>
        <message>
            <source>Source distance (m)</source>
            <translation>수원 거리(m)</translation>
        </message>
        <message>
            <source>How far a source or tank may be from its pipe, in m.</source>
            <translation>수원이나 배수지가 관로에서 떨어져 있어도 되는 거리(m)입니다.</translation>
        </message>
        <message>
            <source>Join pipes that cross</source>
            <translation>교차하는 관로 연결</translation>
        </message>
        <message>
            <source>Also where there is no node.</source>
            <translation>절점이 없는 곳에서도 연결합니다.</translation>
        </message>
        <message>
            <source>Keep duplicate pipes</source>
            <translation>중복 관로 유지</translation>
        </message>
        <message>
            <source>Pipes with the same line and attributes are parallel ones.</source>
            <translation>선형과 속성이 같은 관로를 병렬 관로로 봅니다.</translation>
        </message>
        <message>
            <source>Trunk mains (field=value)</source>
            <translation>송수관(필드=값)</translation>
        </message>
        <message>
            <source>Pipes that serve nobody directly, as in TYPE=Transmission. Part several with semicolons.</source>
            <translation>직접 급수하지 않는 관로입니다. 예: TYPE=Transmission. 여러 개는 세미콜론으로 구분합니다.</translation>
        </message>
        <message>
            <source>Trunk mains from (mm)</source>
            <translation>송수관으로 볼 최소 관경(mm)</translation>
        </message>
        <message>
            <source>Pipes this wide or wider serve nobody directly.</source>
            <translation>이 관경 이상의 관로는 직접 급수하지 않습니다.</translation>
        </message>
        <message>
            <source>Use per person (L/day)</source>
            <translation>1인 1일 사용수량(L/일)</translation>
        </message>
        <message>
            <source>For a population with no demand, in L a day.</source>
            <translation>수요량이 없는 인구에 적용하는 하루 사용수량(L)입니다.</translation>
        </message>
        <message>
            <source>Share of people served (%)</source>
            <translation>급수 보급률(%)</translation>
        </message>
        <message>
            <source>Of a population, in percent.</source>
            <translation>인구에 대한 백분율입니다.</translation>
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
            <source>CRS of inputs that have none</source>
            <translation>좌표계가 없는 입력의 좌표계</translation>
        </message>
        <message>
            <source>For an .inp, or layers that lack one.</source>
            <translation>.inp 또는 좌표계가 없는 레이어에 적용합니다.</translation>
        </message>
        <message>
            <source>Encoding of files that state none</source>
            <translation>인코딩 정보가 없는 파일의 인코딩</translation>
        </message>
        <message>
            <source>Such as CP949, for a shapefile with no .cpg, a CSV or an .inp. By default it is guessed.</source>
            <translation>.cpg가 없는 셰이프파일, CSV, .inp에 적용합니다(예: CP949). 기본적으로 추정합니다.</translation>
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
            <source>Language of the report</source>
            <translation>보고서 언어</translation>
        </message>
        <message>
            <source>en is English, and ko Korean. By default that of QGIS, and elsewhere English.</source>
            <translation>en은 영어, ko는 한국어입니다. 기본값은 QGIS의 언어이며, QGIS 밖에서는 영어입니다.</translation>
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
            <source>Customers to notify</source>
            <translation>안내 대상 수용가</translation>
        </message>
        <message>
            <source>Name a .csv file for the customers who are worse off, with priority customers first.</source>
            <translation>피해 수용가 목록을 저장할 .csv 파일을 지정하십시오. 중요 수용가가 먼저 나옵니다.</translation>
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
            <source>Other valves of the ring</source>
            <translation>차단 경계의 그 밖의 밸브</translation>
        </message>
        <message>
            <source>Doubtful valves of the ring</source>
            <translation>차단 구간의 불확실한 밸브</translation>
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
            <source>Pipe shut off (m)</source>
            <translation>차단 관로 연장(m)</translation>
        </message>
        <message>
            <source>Supply lost to the break (L/s)</source>
            <translation>파손으로 줄어든 공급량(L/s)</translation>
        </message>
        <message>
            <source>Hours from the break until a store is empty</source>
            <translation>파손부터 저수 시설이 빌 때까지의 시간</translation>
        </message>
        <message>
            <source>Junctions worse off for the break</source>
            <translation>파손 피해 절점</translation>
        </message>
        <message>
            <source>Customers worse off for the break</source>
            <translation>파손 피해 수용가</translation>
        </message>
        <message>
            <source>People worse off for the break</source>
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
            <source>Demand (L/s)</source>
            <translation>수요량(L/s)</translation>
        </message>
        <message>
            <source>Supplied (L/s)</source>
            <translation>공급량(L/s)</translation>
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
            <source>Lowest pressure at a connected demand (m)</source>
            <translation>연결된 수요 지점의 최저 수압(m)</translation>
        </message>
        <message>
            <source>Emitters and leaks (L/s)</source>
            <translation>이미터 유출과 누수(L/s)</translation>
        </message>
        <message>
            <source>Supplied before the break (L/s)</source>
            <translation>파손 전 공급량(L/s)</translation>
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
            <source>Supplied, demand-driven (L/s)</source>
            <translation>공급량, 수요 기반(L/s)</translation>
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
            <source>Time steps</source>
            <translation>계산 단계 수</translation>
        </message>
        <message>
            <source>Volume required (m³)</source>
            <translation>필요 수량(m³)</translation>
        </message>
        <message>
            <source>Volume supplied (m³)</source>
            <translation>공급 수량(m³)</translation>
        </message>
        <message>
            <source>Volume not supplied (m³)</source>
            <translation>미공급 수량(m³)</translation>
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
            <source>Volume spilled (m³)</source>
            <translation>월류량(m³)</translation>
        </message>
        <message>
            <source>Share of the water that is not accounted for</source>
            <translation>물 수지 오차 비율</translation>
        </message>
        <message>
            <source>Stores that empty (h:min:s from the start)</source>
            <translation>고갈되는 저류시설(시작 후 시:분:초)</translation>
        </message>
        <message>
            <source>The first store empties (s from the start)</source>
            <translation>첫 저류시설 고갈 시각(시작 후 초)</translation>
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
            <source>Time of the break</source>
            <translation>파손 시각</translation>
        </message>
        <message>
            <source>The valves open again</source>
            <translation>밸브 재개방</translation>
        </message>
        <message>
            <source>Longest repair that empties no store (h)</source>
            <translation>저류시설이 고갈되지 않는 최장 복구 시간(시간)</translation>
        </message>
        <message>
            <source>The stores last to the end with no repair</source>
            <translation>복구하지 않아도 저류량이 끝까지 유지됨</translation>
        </message>
        <message>
            <source>Water lost from the burst (m³)</source>
            <translation>파손부 누수량(m³)</translation>
        </message>
        <message>
            <source>Time when most supply is lost (h)</source>
            <translation>공급 감소가 가장 큰 시각(시간)</translation>
        </message>
        <message>
            <source>Volume not supplied, if intact (m³)</source>
            <translation>평상시 미공급 수량(m³)</translation>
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
            <source>Largest difference in pressure from the whole network (m)</source>
            <translation>전체 관망과의 최대 수압 차(m)</translation>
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
            <source>Largest imbalance at a node (L/s)</source>
            <translation>절점의 최대 유량 오차(L/s)</translation>
        </message>
        <message>
            <source>Largest imbalance along a link (m)</source>
            <translation>링크의 최대 수두 오차(m)</translation>
        </message>
        <message>
            <source>Guesses, repairs and doubts</source>
            <translation>추정, 보정, 의심 사항</translation>
        </message>
        <message>
            <source>Analyze pressures and supply</source>
            <translation>수압과 공급량 해석</translation>
        </message>
        <message>
            <source>Computes the head, pressure, flow, supply ratio and outage zone of every node, pipe and customer of the intact network. With a duration, it also follows the stores, pumps and controls, and its results play on the temporal controller.

Run it before a break study, to see what is short already.</source>
            <translation>평상시 관망의 모든 절점, 관로, 수용가에 대해 수두, 수압, 유량, 공급률, 단수 등급을 계산합니다. 해석 기간을 지정하면 저류시설, 펌프, 제어도 따라가며, 결과는 시간 제어기에서 재생됩니다.

파손을 검토하기 전에 실행하여 원래 부족한 곳을 확인하십시오.</translation>
        </message>
        <message>
            <source>pressure: supply falls with pressure. demand: every demand is met, whatever the pressure. connectivity: no hydraulics, so no diameters, elevations or heads are needed. By default the network's own, else pressure.</source>
            <translation>pressure: 수압이 낮아지면 공급량이 줄어듭니다. demand: 수압과 관계없이 모든 수요량을 공급합니다. connectivity: 수리해석을 하지 않으므로 관경, 표고, 수두가 필요 없습니다. 기본값은 관망의 설정값이며, 없으면 pressure입니다.</translation>
        </message>
        <message>
            <source>In hours. 0 is one steady state. By default the network's own.</source>
            <translation>시간 단위입니다. 0이면 정상상태 해석을 한 번 합니다. 기본값은 관망의 설정값입니다.</translation>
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
            <source>Rank every main by the harm of its break</source>
            <translation>파손 피해에 따른 관로 중요도 순위</translation>
        </message>
        <message>
            <source>Takes each valve segment, or each pipe where there are no valves, out in turn. Ranks them by the supply that is lost, and counts who is worse off. Tells how many breaks leave each node short, and what each valve would add if it stuck.

With break rates, it gives the expected loss a year. With a duration, it runs every break over time, which is far slower. A run that is stopped goes on where it was when it is started again.</source>
            <translation>밸브 구간을(밸브가 없으면 관로를) 하나씩 차례로 차단합니다. 줄어드는 공급량으로 순위를 매기고 피해 대상을 집계합니다. 각 절점이 몇 건의 파손에서 물이 부족해지는지, 각 밸브가 잠기지 않으면 피해가 얼마나 늘어나는지 알려 줍니다.

파손율을 지정하면 연간 기대 손실을 구합니다. 해석 기간을 지정하면 모든 파손을 시간에 따라 해석하므로 훨씬 느립니다. 중단한 실행은 다시 시작하면 이어서 진행합니다.</translation>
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
            <source>A table of material, break_rate (a km a year) and perhaps age. A pipe's own field break_rate wins.</source>
            <translation>material, break_rate(건/km/년) 열과 선택 사항인 age 열이 있는 표입니다. 관로의 break_rate 필드가 우선합니다.</translation>
        </message>
        <message>
            <source>Cores to use</source>
            <translation>사용할 코어 수</translation>
        </message>
        <message>
            <source>How many cores solve at once. 0 is all of them.</source>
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
            <source>Hours that each break is shut off. By default all of DURATION; with none, 8.</source>
            <translation>각 파손 구간을 차단하는 시간입니다. 기본값은 DURATION 전체이며, DURATION이 없으면 8입니다.</translation>
        </message>
        <message>
            <source>Take the stores to outlast every repair</source>
            <translation>저수량이 항상 복구 때까지 버틴다고 가정</translation>
        </message>
        <message>
            <source>Otherwise what is lost once a store is empty counts too, which takes longer.</source>
            <translation>선택하지 않으면 저수 시설이 빈 뒤의 손실도 계산하므로 시간이 더 걸립니다.</translation>
        </message>
        <message>
            <source>Pipes with demand along them are cut to this, in m.</source>
            <translation>수요량이 분포한 관로를 이 길이(m)로 나눕니다.</translation>
        </message>
        <message>
            <source>A GeoPackage for all the layers, a folder for shapefiles, or a .csv for the ranking alone.</source>
            <translation>모든 레이어를 담을 GeoPackage, 셰이프파일을 담을 폴더, 또는 순위표만 담을 .csv 파일입니다.</translation>
        </message>
        <message>
            <source>Breaks tried</source>
            <translation>검토한 파손</translation>
        </message>
        <message>
            <source>Breaks that leave something worse off</source>
            <translation>피해가 생기는 파손</translation>
        </message>
        <message>
            <source>The worst</source>
            <translation>피해가 가장 큰 파손</translation>
        </message>
        <message>
            <source>Most supply lost to one break (L/s)</source>
            <translation>파손 한 건의 최대 공급 감소량(L/s)</translation>
        </message>
        <message>
            <source>Most volume lost to one break (m³)</source>
            <translation>파손 한 건으로 인한 최대 미공급량 (m³)</translation>
        </message>
        <message>
            <source>Expected loss (m³ a year)</source>
            <translation>기대 손실(m³/년)</translation>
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
            <source>A table with the columns scenario and breaks, and perhaps failed_valves and demand_factor.</source>
            <translation>scenario, breaks 열과 선택 사항인 failed_valves, demand_factor 열이 있는 표입니다.</translation>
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
            <source>Scenario that loses most</source>
            <translation>공급 감소가 가장 큰 시나리오</translation>
        </message>
        <message>
            <source>Supply that it loses (L/s)</source>
            <translation>그 시나리오의 공급 감소량(L/s)</translation>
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
            <source>In hours. By default the network's own, else 72.</source>
            <translation>시간 단위입니다. 기본값은 관망의 설정값이며, 없으면 72입니다.</translation>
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
            <source>For those with none of their own.</source>
            <translation>자체 값이 없는 수원에 적용합니다.</translation>
        </message>
        <message>
            <source>Quality at the start</source>
            <translation>초기 수질</translation>
        </message>
        <message>
            <source>For nodes with none of their own. By default SOURCE_QUALITY, else 0.</source>
            <translation>자체 값이 없는 절점에 적용합니다. 기본값은 SOURCE_QUALITY이며, 없으면 0입니다.</translation>
        </message>
        <message>
            <source>Reaction in the water (a day)</source>
            <translation>수체 반응계수(1/일)</translation>
        </message>
        <message>
            <source>Negative for decay. By default the network's own. A feature's own value wins.</source>
            <translation>감소하면 음수입니다. 기본값은 관망의 설정값입니다. 객체의 값이 우선합니다.</translation>
        </message>
        <message>
            <source>Reaction at the wall (m a day)</source>
            <translation>관벽 반응계수(m/일)</translation>
        </message>
        <message>
            <source>Negative for decay; at order 0, in mg/m² a day. By default the network's own. A feature's own value wins.</source>
            <translation>감소하면 음수이며, 0차 반응에서는 mg/m²/일 단위입니다. 기본값은 관망의 설정값입니다. 객체의 값이 우선합니다.</translation>
        </message>
        <message>
            <source>Order of the reaction in the water</source>
            <translation>수체 반응 차수</translation>
        </message>
        <message>
            <source>By default the network's own, else 1.</source>
            <translation>기본값은 관망의 설정값이며, 없으면 1입니다.</translation>
        </message>
        <message>
            <source>Order of the reaction at the wall</source>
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
            <source>Longest step of quality (min)</source>
            <translation>수질 계산의 최대 시간 간격(분)</translation>
        </message>
        <message>
            <source>By default the network's own, else 5.</source>
            <translation>기본값은 관망의 설정값이며, 없으면 5입니다.</translation>
        </message>
        <message>
            <source>Time that does not count (h)</source>
            <translation>집계에서 제외할 시간(시간)</translation>
        </message>
        <message>
            <source>Hours from the start that the statistics leave out.</source>
            <translation>통계에서 제외할 시작 후의 시간입니다.</translation>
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
            <source>Share of water from the break that calls for a warning (%)</source>
            <translation>주의 안내 기준이 되는 파손부 물의 비율(%)</translation>
        </message>
        <message>
            <source>A place is warned if more of its water than this, in percent, has stood in a depressurised pipe.</source>
            <translation>수압을 잃었던 관로에 머문 물의 비율(%)이 이 값을 넘는 곳을 안내 대상으로 합니다.</translation>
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
            <source>Pipe that may be discoloured (m)</source>
            <translation>탁수 우려 관로 연장(m)</translation>
        </message>
        <message>
            <source>Mass at the start (the unit times m³)</source>
            <translation>초기 질량(단위 × m³)</translation>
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

With a duration or a quality, every variation is a run over time, which is far slower.</source>
            <translation>조도계수나 수요량처럼 정확히 알 수 없는 값을 파손이 있거나 없는 상태에서 변화시킵니다. 인자를 하나씩 바꾸면 토네이도 차트와 절점별로 영향이 가장 큰 인자를 얻습니다. 모두 함께 표본 추출하면 절점별 수압 범위와 단수 등급별 확률을 얻습니다.

해석 기간이나 수질을 지정하면 모든 경우를 시간에 따라 해석하므로 훨씬 느립니다.</translation>
        </message>
        <message>
            <source>Factors and their spreads</source>
            <translation>인자와 변동 폭</translation>
        </message>
        <message>
            <source>As in roughness=15; demand=20. In percent either way: roughness, diameter, demand, inflow, pressure_exponent, bulk_coeff, wall_coeff. In metres: source_head, tank_head, min_pressure, required_pressure. By default all that apply, with typical spreads.</source>
            <translation>예: roughness=15; demand=20. ± 백분율: roughness, diameter, demand, inflow, pressure_exponent, bulk_coeff, wall_coeff. m 단위: source_head, tank_head, min_pressure, required_pressure. 기본적으로 해당하는 모든 인자에 일반적인 변동 폭을 씁니다.</translation>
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
            <source>By default 1,000, or 40 over time.</source>
            <translation>기본값은 1,000이며, 시간에 따른 해석에서는 40입니다.</translation>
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
            <source>In hours. By default 0, or with QUALITY the network's own, else 72.</source>
            <translation>시간 단위입니다. 기본값은 0입니다. QUALITY를 지정하면 관망의 설정값이며, 없으면 72입니다.</translation>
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
            <source>A table of diameter (inside, in mm) and price (a metre). Without one, the sizes and prices are an example.</source>
            <translation>diameter(내경, mm)와 price(m당 단가)의 표입니다. 없으면 예시 관경과 단가를 씁니다.</translation>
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
            <source>Only replace pipes with wider ones, and count the cost of those. Otherwise every sized pipe is laid anew.</source>
            <translation>더 큰 관경으로만 교체하고 그 비용만 계산합니다. 끄면 설계 대상 관로를 모두 새로 부설합니다.</translation>
        </message>
        <message>
            <source>Smallest diameter (mm)</source>
            <translation>최소 관경(mm)</translation>
        </message>
        <message>
            <source>No narrower size is chosen, in mm.</source>
            <translation>이보다 작은 관경은 고르지 않습니다(mm).</translation>
        </message>
        <message>
            <source>Largest diameter (mm)</source>
            <translation>최대 관경(mm)</translation>
        </message>
        <message>
            <source>No wider size is chosen, in mm.</source>
            <translation>이보다 큰 관경은 고르지 않습니다(mm).</translation>
        </message>
        <message>
            <source>Highest velocity (m/s)</source>
            <translation>최대 유속(m/s)</translation>
        </message>
        <message>
            <source>In the sized pipes of the intact network, in m/s.</source>
            <translation>정상 관망에서 설계 대상 관로의 유속입니다(m/s).</translation>
        </message>
        <message>
            <source>Required pressure (m)</source>
            <translation>필요 수압(m)</translation>
        </message>
        <message>
            <source>Factor on all demands</source>
            <translation>전체 수요량 배율</translation>
        </message>
        <message>
            <source>The design is for the demands at the start time, times this.</source>
            <translation>시작 시각의 수요량에 이 값을 곱하여 설계합니다.</translation>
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
            <source>The pipes' flows in L/s, positive along the line, which the linear program keeps. By default it derives them.</source>
            <translation>선형계획법이 유지할 관로 유량입니다(L/s, 선의 방향이 양수). 기본적으로는 직접 산정합니다.</translation>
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
            <source>The pressure is held this often along pipes with demand, in m.</source>
            <translation>수요가 있는 관로를 따라 이 간격(m)마다 수압을 확보합니다.</translation>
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
            <source>Their length (m)</source>
            <translation>그 연장(m)</translation>
        </message>
        <message>
            <source>Lowest pressure (m)</source>
            <translation>최저 수압(m)</translation>
        </message>
        <message>
            <source>Least pressure to spare (m)</source>
            <translation>최소 여유 수압(m)</translation>
        </message>
        <message>
            <source>Highest velocity in a sized pipe (m/s)</source>
            <translation>설계한 관로의 최대 유속(m/s)</translation>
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
            <source>Pipe in service (m)</source>
            <translation>사용 중인 관로 연장(m)</translation>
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
            <source>Snap tolerance that would close most near misses (m)</source>
            <translation>대부분의 미접합부를 잇는 스냅 허용 거리(m)</translation>
        </message>
        <message>
            <source>Valve distance that would place most stray valves (m)</source>
            <translation>벗어난 밸브 대부분을 관로에 놓는 밸브 거리(m)</translation>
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
            <source>Cuts each pipe that is longer than the spacing into equal pieces along its real line. New nodes get the elevation of the DEM, or an interpolated one. Length, minor loss and demand are shared among the pieces.

The outage and analysis tools do this by themselves; use this one to keep the cut network.</source>
            <translation>지정한 간격보다 긴 관로를 실제 선형을 따라 등분합니다. 새 절점의 표고는 DEM에서 얻거나 보간합니다. 연장, 미소손실, 수요량은 각 구간에 배분합니다.

단수 도구와 해석 도구는 이 작업을 자동으로 하므로, 이 도구는 분할한 관망을 저장할 때 사용하십시오.</translation>
        </message>
        <message>
            <source>Pipes cut</source>
            <translation>분할한 관로</translation>
        </message>
        <message>
            <source>Longest pipe (m)</source>
            <translation>가장 긴 관로(m)</translation>
        </message>
        <message>
            <source>Import an EPANET file</source>
            <translation>EPANET 파일 가져오기</translation>
        </message>
        <message>
            <source>Turns an EPANET .inp, in any units, into pipe and node layers in m, mm and L/s.

The GeoPackage also keeps its patterns, curves, controls, rules and options, and its layers bring them along into the other tools.</source>
            <translation>어떤 단위의 EPANET .inp든 m, mm, L/s 단위의 관로와 절점 레이어로 바꿉니다.

GeoPackage에는 패턴, 곡선, 제어, 규칙, 옵션도 저장되며, 그 레이어를 다른 도구에 지정하면 함께 적용됩니다.</translation>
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
            <source>Writes the network as an EPANET .inp: in the units that it was imported in, or else in L/s.

Customers become junctions, and closed isolation valves become closed throttle valves. A limited reservoir becomes a tank with a fixed inflow.</source>
            <translation>관망을 EPANET .inp로 저장합니다. 가져올 때의 단위를 쓰며, 없으면 L/s를 씁니다.

수용가는 절점이 되고 닫힌 제수밸브는 닫힌 교축밸브가 됩니다. 유한수원은 유입량이 일정한 탱크가 됩니다.</translation>
        </message>
        <message>
            <source>Write open isolation valves too</source>
            <translation>열린 제수밸브도 저장</translation>
        </message>
        <message>
            <source>Write every isolation valve as a throttle valve (TCV) with no loss, not only the closed ones.</source>
            <translation>닫힌 것뿐 아니라 모든 제수밸브를 손실이 없는 교축밸브(TCV)로 저장합니다.</translation>
        </message>
        <message>
            <source>Pipes with demand along them are cut to this, in m, and finer until EPANET is within 0.01 m.</source>
            <translation>수요량이 분포한 관로를 이 길이(m)로 나누고, EPANET의 오차가 0.01 m 이내가 될 때까지 더 잘게 나눕니다.</translation>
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
            <source>Largest difference of EPANET's heads (m)</source>
            <translation>EPANET 수두와의 최대 차(m)</translation>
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
            <source>Tolerance (m)</source>
            <translation>허용오차(m)</translation>
        </message>
        <message>
            <source>The difference in head that will do, in m.</source>
            <translation>허용하는 수두 차(m)입니다.</translation>
        </message>
        <message>
            <source>Spread the junctions' demands along their pipes</source>
            <translation>절점수요량을 관로에 분포</translation>
        </message>
        <message>
            <source>For a model whose demands are already lumped at its junctions.</source>
            <translation>수요량이 이미 절점에 모여 있는 모형에 사용합니다.</translation>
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
            <source>Largest difference in head (m)</source>
            <translation>최대 수두 차(m)</translation>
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
            <source>Spacing that would do (m)</source>
            <translation>적정 간격(m)</translation>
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
            <source>Buildings counted</source>
            <translation>집계한 건물</translation>
        </message>
        <message>
            <source>Pressure that supplies them all (m)</source>
            <translation>모든 건물에 공급되는 수압(m)</translation>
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
            <source>gradient: largest difference in flow (L/s)</source>
            <translation>gradient: 최대 유량 차이(L/s)</translation>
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
            <source>hardy_cross: largest difference in flow (L/s)</source>
            <translation>hardy_cross: 최대 유량 차이(L/s)</translation>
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
            <source>simultaneous_path: largest difference in flow (L/s)</source>
            <translation>simultaneous_path: 최대 유량 차이(L/s)</translation>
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
            <source>frontal: largest difference in flow (L/s)</source>
            <translation>frontal: 최대 유량 차이(L/s)</translation>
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
            <source>Largest difference in flow of any solver (L/s)</source>
            <translation>모든 기법 중 최대 유량 차이(L/s)</translation>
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
            <source>Area to warn</source>
            <translation>주의 안내 구역</translation>
        </message>
        <message>
            <source>Valves</source>
            <translation>밸브</translation>
        </message>
        <message>
            <source>Shut-off section</source>
            <translation>차단 구간</translation>
        </message>
        <message>
            <source>Breaks</source>
            <translation>파손 지점</translation>
        </message>
        <message>
            <source>Problems</source>
            <translation>문제</translation>
        </message>
        <message>
            <source>Mapping to the skeleton</source>
            <translation>간략화 관망과의 대응</translation>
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
            <source>Supply curves</source>
            <translation>공급곡선</translation>
        </message>
        <message>
            <source>Nodes over time</source>
            <translation>시간별 절점</translation>
        </message>
        <message>
            <source>Pipes over time</source>
            <translation>시간별 관로</translation>
        </message>
        <message>
            <source>Stores</source>
            <translation>저류시설</translation>
        </message>
        <message>
            <source>Valve segments</source>
            <translation>밸브 구간</translation>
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
            <source>Effects on the whole network</source>
            <translation>관망 전체에 미치는 영향</translation>
        </message>
        <message>
            <source>Effects at each node</source>
            <translation>절점별 영향</translation>
        </message>
        <message>
            <source>Totals over time</source>
            <translation>시간별 합계</translation>
        </message>
        <message>
            <source>Events</source>
            <translation>이벤트</translation>
        </message>
        <message>
            <source>Energy of the pumps</source>
            <translation>펌프 전력량</translation>
        </message>
    </context>
    <context>
        <name>Pages</name>
        <message>
            <source>Network</source>
            <translation>관망</translation>
        </message>
        <message>
            <source>Further layers</source>
            <translation>추가 레이어</translation>
        </message>
        <message>
            <source>default</source>
            <translation>기본값</translation>
        </message>
        <message>
            <source>Add a break</source>
            <translation>파손 추가</translation>
        </message>
        <message>
            <source>Undo</source>
            <translation>되돌리기</translation>
        </message>
        <message>
            <source>Clear</source>
            <translation>지우기</translation>
        </message>
        <message>
            <source>Save the report…</source>
            <translation>보고서 저장…</translation>
        </message>
        <message>
            <source>There is no main there.</source>
            <translation>그 위치에는 관로가 없습니다.</translation>
        </message>
        <message>
            <source>The layers have changed.</source>
            <translation>레이어가 변경되었습니다.</translation>
        </message>
        <message>
            <source>Choose the layer of pipes above.</source>
            <translation>위에서 관로 레이어를 선택하십시오.</translation>
        </message>
        <message>
            <source>A chosen layer is gone or cannot be opened: {names}. Choose again.</source>
            <translation>선택한 레이어가 없어졌거나 열 수 없습니다: {names}. 다시 선택하십시오.</translation>
        </message>
        <message>
            <source>Working…</source>
            <translation>계산 중…</translation>
        </message>
        <message>
            <source>Click the main that broke.</source>
            <translation>파손된 관로를 클릭하십시오.</translation>
        </message>
        <message>
            <source>There is no map.</source>
            <translation>지도를 만들 수 없습니다.</translation>
        </message>
        <message>
            <source>Check the map, and save again.</source>
            <translation>지도를 확인한 뒤 다시 저장하십시오.</translation>
        </message>
        <message>
            <source>The report is not saved.</source>
            <translation>보고서를 저장하지 못했습니다.</translation>
        </message>
        <message>
            <source>Example town</source>
            <translation>예제 마을</translation>
        </message>
        <message>
            <source>Main break</source>
            <translation>관로 파손</translation>
        </message>
        <message>
            <source>Shut this valve</source>
            <translation>잠글 것</translation>
        </message>
        <message>
            <source>Stuck</source>
            <translation>작동 불가</translation>
        </message>
        <message>
            <source>Keep closed</source>
            <translation>닫힌 상태 유지</translation>
        </message>
        <message>
            <source>Optional</source>
            <translation>선택 사항</translation>
        </message>
        <message>
            <source>Valve</source>
            <translation>밸브</translation>
        </message>
        <message>
            <source>Action</source>
            <translation>조치</translation>
        </message>
        <message>
            <source>If it fails, shut</source>
            <translation>듣지 않으면 잠글 밸브</translation>
        </message>
        <message>
            <source>Double-click a valve to go to it.</source>
            <translation>밸브를 두 번 클릭하면 그 위치로 이동합니다.</translation>
        </message>
        <message>
            <source>Click a valve that will not shut. Ctrl-click a main to add a break.</source>
            <translation>잠기지 않는 밸브를 클릭하십시오. 파손을 추가하려면 Ctrl을 누른 채 관로를 클릭하십시오.</translation>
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
            <source>Parameters in capitals are set in Build a network, in the toolbox. Then choose its layers here.</source>
            <translation>대문자로 된 매개변수는 툴박스의 관망 구축 도구에서 지정합니다. 그런 다음 그 결과 레이어를 여기에서 선택하십시오.</translation>
        </message>
        <message>
            <source>Save the report</source>
            <translation>보고서 저장</translation>
        </message>
        <message>
            <source>Replace {names}?</source>
            <translation>{names} 파일을 덮어쓸까요?</translation>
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
            <source>Click a broken main</source>
            <translation>파손 관로 클릭</translation>
        </message>
        <message>
            <source>Open the example town</source>
            <translation>예제 마을 열기</translation>
        </message>
        <message>
            <source>Mainbreak needs {packages} in QGIS's Python. Install with OSGeo4W Setup on Windows, the package manager on Linux, or QGIS's own 'python3 -m pip install' on macOS, and restart QGIS. See docs/install.md in the plugin's folder.</source>
            <translation>Mainbreak를 쓰려면 QGIS의 Python에 다음이 필요합니다: {packages}. Windows에서는 OSGeo4W Setup, Linux에서는 패키지 관리자, macOS에서는 QGIS의 'python3 -m pip install'로 설치한 뒤 QGIS를 다시 시작하십시오. 플러그인 폴더의 docs/install.md를 참고하십시오.</translation>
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
            <source>Value</source>
            <translation>값</translation>
        </message>
        <message>
            <source>Elsewhere in the data: {counts}. They are listed at the end.</source>
            <translation>그 밖의 자료 문제: {counts}. 목록은 끝에 있습니다.</translation>
        </message>
        <message>
            <source>This report was translated by a language model, and has not been checked by a translator.</source>
            <translation>이 보고서의 한국어는 언어 모델이 번역한 것이며(model-translated), 번역가의 검수를 거치지 않았습니다.</translation>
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
            <source>Parameter</source>
            <translation>매개변수</translation>
        </message>
        <message>
            <source>Name</source>
            <translation>이름</translation>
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
            <source>{count} features</source>
            <translation>객체 {count}개</translation>
        </message>
        <message>
            <source>in memory</source>
            <translation>메모리의 자료</translation>
        </message>
        <message>
            <source>none</source>
            <translation>없음</translation>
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
            <source>The node method's error against the spacing of nodes</source>
            <translation>절점 간격에 따른 절점유출형 해석의 오차</translation>
        </message>
        <message>
            <source>Largest spacing (m)</source>
            <translation>최대 간격(m)</translation>
        </message>
        <message>
            <source>Iteration</source>
            <translation>반복</translation>
        </message>
        <message>
            <source>Change of flow, Σ|ΔQ| / Σ|Q|</source>
            <translation>유량 변화, Σ|ΔQ| / Σ|Q|</translation>
        </message>
        <message>
            <source>Water from the break</source>
            <translation>파손부에서 온 물</translation>
        </message>
        <message>
            <source>May be discoloured</source>
            <translation>탁수 우려</translation>
        </message>
        <message>
            <source>Hours</source>
            <translation>시간</translation>
        </message>
        <message>
            <source>Supply by storey</source>
            <translation>층별 공급</translation>
        </message>
        <message>
            <source>Pressure (m)</source>
            <translation>수압(m)</translation>
        </message>
        <message>
            <source>Use that is supplied (%)</source>
            <translation>공급 가능한 사용수량(%)</translation>
        </message>
        <message>
            <source>Junctions</source>
            <translation>절점</translation>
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
            <source>Priority customers worse off</source>
            <translation>피해 중요 수용가</translation>
        </message>
        <message>
            <source>People worse off</source>
            <translation>피해 인구</translation>
        </message>
        <message>
            <source>From the break until a store is empty, at {time}</source>
            <translation>파손부터 저수 시설이 빌 때({time})까지</translation>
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
            <source>An optional valve has no water behind it in the model.</source>
            <translation>'선택 사항' 밸브는 모형상 그 너머에서 물이 들어오지 않는 밸브입니다.</translation>
        </message>
        <message>
            <source>A doubtful valve may shut another pipe, or not be as its record says.</source>
            <translation>불확실한 밸브는 다른 관로의 밸브이거나 기록과 상태가 다를 수 있습니다.</translation>
        </message>
        <message>
            <source>x and y are in {crs}. Longitude and latitude are in WGS 84.</source>
            <translation>x, y의 좌표계는 {crs}입니다. 경도와 위도는 WGS 84입니다.</translation>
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
            <source>If the water does not stop</source>
            <translation>물이 멈추지 않을 때</translation>
        </message>
        <message>
            <source>Storage</source>
            <translation>저류량</translation>
        </message>
        <message>
            <source>A run with no hydraulics does not tell when storage runs out.</source>
            <translation>수리해석을 하지 않았으므로 저류량이 언제 고갈되는지 알 수 없습니다.</translation>
        </message>
        <message>
            <source>The network has no store that can run out.</source>
            <translation>이 관망에는 고갈될 수 있는 저류시설이 없습니다.</translation>
        </message>
        <message>
            <source>{store} is the first to run out, {time} after the break, at {clock}.</source>
            <translation>{store}이(가) 파손 {time} 후인 {clock}에 가장 먼저 빕니다.</translation>
        </message>
        <message>
            <source>No store runs out in the {hours} h of this run.</source>
            <translation>해석 기간 {hours}시간 동안 고갈되는 저류시설이 없습니다.</translation>
        </message>
        <message>
            <source>For no store to run out, the repair may take at most {time}.</source>
            <translation>저류시설이 고갈되지 않으려면 복구 소요 시간이 {time} 이내여야 합니다.</translation>
        </message>
        <message>
            <source>Even with no repair, the break empties no store within {hours} h.</source>
            <translation>복구하지 않아도 {hours}시간 안에 이 파손으로 고갈되는 저류시설은 없습니다.</translation>
        </message>
        <message>
            <source>its size is not known</source>
            <translation>용량을 알 수 없음</translation>
        </message>
        <message>
            <source>Store</source>
            <translation>저수 시설</translation>
        </message>
        <message>
            <source>Losing (L/s)</source>
            <translation>감소량(L/s)</translation>
        </message>
        <message>
            <source>Lasts at that rate</source>
            <translation>그 속도에서의 지속 시간</translation>
        </message>
        <message>
            <source>This is one steady state. The draw changes with demand and pumps, and more places may lose their water as stores run down. Run it with a DURATION to find out.</source>
            <translation>하나의 정상상태 해석입니다. 유출량은 수요와 펌프에 따라 달라지며, 저수량이 줄면 단수되는 곳이 늘 수 있습니다. 확인하려면 DURATION을 지정하여 실행하십시오.</translation>
        </message>
        <message>
            <source>No store is losing water at this moment.</source>
            <translation>현재 저수량이 줄고 있는 저수 시설은 없습니다.</translation>
        </message>
        <message>
            <source>The CSV of notices has them all.</source>
            <translation>전체 목록은 안내 대상 CSV에 있습니다.</translation>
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
            <source>Short with or without the break, and no worse off</source>
            <translation>파손과 관계없이 물이 부족하며 더 나빠지지 않은 곳</translation>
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
            <source>Who is short of water</source>
            <translation>단수 및 수압저하 대상</translation>
        </message>
        <message>
            <source>Every valve is where the layer has it, and shuts tight. One that the layer lacks is unknown.</source>
            <translation>모든 밸브는 레이어의 위치에 있고 완전히 잠긴다고 가정합니다. 레이어에 없는 밸브는 고려하지 않습니다.</translation>
        </message>
        <message>
            <source>Every connected demand is met whatever the pressure, which overstates the fall in pressure.</source>
            <translation>연결된 모든 수요량을 수압과 관계없이 공급한다고 가정하므로 수압저하가 과대평가됩니다.</translation>
        </message>
        <message>
            <source>Demands, pumps and the levels of stores are those of the intact network at {time}.</source>
            <translation>수요량, 펌프, 저수 시설의 수위는 파손이 없는 관망의 {time} 상태입니다.</translation>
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
            <source>Close-up of the shut-off section</source>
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
            <source>The network has no CRS, so the map has no scale and no north.</source>
            <translation>관망에 좌표계가 없어 지도에 축척과 방위가 없습니다.</translation>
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
            <source>Water may be contaminated</source>
            <translation>수질 오염 우려</translation>
        </message>
        <message>
            <source>Quality outside the limits</source>
            <translation>수질 기준 이탈</translation>
        </message>
        <message>
            <source>Map</source>
            <translation>지도</translation>
        </message>
        <message>
            <source>Plots</source>
            <translation>그래프</translation>
        </message>
        <message>
            <source>Where the zone is least sure</source>
            <translation>등급이 가장 불확실한 곳</translation>
        </message>
        <message>
            <source>Pipes to lay</source>
            <translation>부설할 관로</translation>
        </message>
        <message>
            <source>Valves that must not stick</source>
            <translation>반드시 작동해야 하는 밸브</translation>
        </message>
        <message>
            <source>Not tried</source>
            <translation>검토하지 않음</translation>
        </message>
        <message>
            <source>Source or store</source>
            <translation>수원 또는 저류시설</translation>
        </message>
        <message>
            <source>Empties</source>
            <translation>고갈됨</translation>
        </message>
        <message>
            <source>Break</source>
            <translation>파손 지점</translation>
        </message>
        <message>
            <source>Other valve</source>
            <translation>그 밖의 밸브</translation>
        </message>
        <message>
            <source>Less, or none</source>
            <translation>그 미만 또는 없음</translation>
        </message>
        <message>
            <source>No solution: may be the worst</source>
            <translation>해 없음: 최악일 수 있음</translation>
        </message>
        <message>
            <source>Pipe</source>
            <translation>관로</translation>
        </message>
        <message>
            <source>Too long for the node method</source>
            <translation>절점유출형 해석에 너무 긺</translation>
        </message>
        <message>
            <source>Dry along a part</source>
            <translation>일부 구간 단수</translation>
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
            <source>Id</source>
            <translation>ID</translation>
        </message>
        <message>
            <source>Kind</source>
            <translation>종류</translation>
        </message>
        <message>
            <source>Doubt</source>
            <translation>불확실 여부</translation>
        </message>
        <message>
            <source>Done</source>
            <translation>완료</translation>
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
            <source>Priority</source>
            <translation>중요</translation>
        </message>
        <message>
            <source>Notice</source>
            <translation>안내 내용</translation>
        </message>
        <message>
            <source>Zone</source>
            <translation>등급</translation>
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
            <source>Pressure if intact (m)</source>
            <translation>평상시 수압(m)</translation>
        </message>
        <message>
            <source>Demand not met (L/s)</source>
            <translation>미공급 수요량(L/s)</translation>
        </message>
        <message>
            <source>Diameter now (mm)</source>
            <translation>현재 관경(mm)</translation>
        </message>
        <message>
            <source>Diameter (mm)</source>
            <translation>관경(mm)</translation>
        </message>
        <message>
            <source>People</source>
            <translation>인구</translation>
        </message>
        <message>
            <source>Pipe (m)</source>
            <translation>관로 연장(m)</translation>
        </message>
        <message>
            <source>Short from (h)</source>
            <translation>부족 시작(시간)</translation>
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
            <source>Reached at</source>
            <translation>도달 시각</translation>
        </message>
        <message>
            <source>Clear by</source>
            <translation>해소 시각</translation>
        </message>
        <message>
            <source>Time</source>
            <translation>시각</translation>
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
            <source>Storage lasts (h)</source>
            <translation>저수량 지속 시간 (h)</translation>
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
            <source>Hours without water if intact</source>
            <translation>평상시 단수 시간</translation>
        </message>
        <message>
            <source>Time from the start</source>
            <translation>시작 후 경과 시간</translation>
        </message>
        <message>
            <source>Event</source>
            <translation>이벤트</translation>
        </message>
        <message>
            <source>Level at the start (m)</source>
            <translation>초기 수위(m)</translation>
        </message>
        <message>
            <source>Lowest level (m)</source>
            <translation>최저 수위(m)</translation>
        </message>
        <message>
            <source>Empty at, from the start</source>
            <translation>고갈 시각(시작 후)</translation>
        </message>
        <message>
            <source>Hours empty</source>
            <translation>고갈 지속 시간</translation>
        </message>
        <message>
            <source>Rank</source>
            <translation>순위</translation>
        </message>
        <message>
            <source>Supply lost (L/s)</source>
            <translation>공급 감소량(L/s)</translation>
        </message>
        <message>
            <source>Supply lost (%)</source>
            <translation>공급 감소율(%)</translation>
        </message>
        <message>
            <source>Junctions worse off</source>
            <translation>피해 절점</translation>
        </message>
        <message>
            <source>Customers worse off</source>
            <translation>피해 수용가</translation>
        </message>
        <message>
            <source>Supply lost besides, if it sticks (L/s)</source>
            <translation>잠기지 않을 때의 추가 공급 감소량(L/s)</translation>
        </message>
        <message>
            <source>Worst break</source>
            <translation>최악의 파손</translation>
        </message>
        <message>
            <source>Scenario</source>
            <translation>시나리오</translation>
        </message>
        <message>
            <source>Factor on the demand</source>
            <translation>수요량 배율</translation>
        </message>
        <message>
            <source>Customers with low pressure</source>
            <translation>저수압 수용가</translation>
        </message>
        <message>
            <source>Junctions with low pressure</source>
            <translation>저수압 절점</translation>
        </message>
        <message>
            <source>Demand isolated (L/s)</source>
            <translation>차단 구간의 수요량 (L/s)</translation>
        </message>
        <message>
            <source>Demand cut off (L/s)</source>
            <translation>공급 경로가 끊긴 수요량 (L/s)</translation>
        </message>
        <message>
            <source>Break point of its segment</source>
            <translation>해당 구간의 파손 지점</translation>
        </message>
        <message>
            <source>Reached</source>
            <translation>도달 시점</translation>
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
            <source>Hours outside the limits</source>
            <translation>기준 이탈 시간</translation>
        </message>
        <message>
            <source>Chance that the zone is right</source>
            <translation>등급이 맞을 확률</translation>
        </message>
        <message>
            <source>Pressure, 5th percentile (m)</source>
            <translation>수압, 5백분위수(m)</translation>
        </message>
        <message>
            <source>Pressure, 95th percentile (m)</source>
            <translation>수압, 95백분위수(m)</translation>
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
            <source>closed</source>
            <translation>닫힘</translation>
        </message>
        <message>
            <source>{0} with no state, so taken as open, though any may be closed. {1}</source>
            <translation>{0}: 개폐 상태를 알 수 없어 열린 것으로 보았습니다. 닫힌 밸브가 있을 수 있습니다. {1}</translation>
        </message>
        <message>
            <source>{0} with no type, so taken as isolation valves, though any may be an air valve. {1}</source>
            <translation>{0}: 종류를 알 수 없어 제수밸브로 보았습니다. 공기밸브가 있을 수 있습니다. {1}</translation>
        </message>
        <message>
            <source>required</source>
            <translation>수요량</translation>
        </message>
        <message>
            <source>supplied</source>
            <translation>공급</translation>
        </message>
        <message>
            <source>burst</source>
            <translation>파손부 누수</translation>
        </message>
        <message>
            <source>{what}, if intact</source>
            <translation>{what}(평상시)</translation>
        </message>
        <message>
            <source>Levels</source>
            <translation>수위</translation>
        </message>
        <message>
            <source>Levels of the {0} stores that come nearest empty</source>
            <translation>고갈에 가장 가까운 저류시설 {0}곳의 수위</translation>
        </message>
        <message>
            <source>Node method</source>
            <translation>절점유출형 해석</translation>
        </message>
        <message>
            <source>Tolerance</source>
            <translation>허용오차</translation>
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
            <source>Share of the demand supplied</source>
            <translation>수요량 대비 공급률</translation>
        </message>
        <message>
            <source>Mean pressure where water is drawn (m)</source>
            <translation>수요 지점의 평균 수압(m)</translation>
        </message>
        <message>
            <source>Lowest pressure where water is drawn (m)</source>
            <translation>수요 지점의 최저 수압(m)</translation>
        </message>
        <message>
            <source>Mean quality where water is drawn ({0})</source>
            <translation>수요 지점의 평균 수질({0})</translation>
        </message>
        <message>
            <source>Pressure at {0} (m)</source>
            <translation>{0}의 수압(m)</translation>
        </message>
        <message>
            <source>Quality at {0} ({1})</source>
            <translation>{0}의 수질({1})</translation>
        </message>
        <message>
            <source>no result at one end</source>
            <translation>한쪽 끝의 결과 없음</translation>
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
            <source>Under {0} ({what})</source>
            <translation>{0} 미만({what})</translation>
        </message>
        <message>
            <source>{0} to {1} ({what})</source>
            <translation>{0}~{1}({what})</translation>
        </message>
        <message>
            <source>{0} or more ({what})</source>
            <translation>{0} 이상({what})</translation>
        </message>
        <message>
            <source>{0}, highest</source>
            <translation>{0}, 최댓값</translation>
        </message>
        <message>
            <source>{0}, lowest</source>
            <translation>{0}, 최솟값</translation>
        </message>
        <message>
            <source>chance that the zone is right</source>
            <translation>등급이 맞을 확률</translation>
        </message>
        <message>
            <source>largest swing of the quality</source>
            <translation>수질의 최대 변동</translation>
        </message>
        <message>
            <source>m, largest swing of the pressure</source>
            <translation>m, 수압의 최대 변동</translation>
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
            <source>Within {0} h of that</source>
            <translation>복구 후 {0}시간 이내</translation>
        </message>
        <message>
            <source>Later</source>
            <translation>그 이후</translation>
        </message>
        <message>
            <source>Supply</source>
            <translation>공급량</translation>
        </message>
        <message>
            <source>L/s</source>
            <translation>L/s</translation>
        </message>
        <message>
            <source>m above the floor</source>
            <translation>바닥으로부터의 높이(m)</translation>
        </message>
        <message>
            <source>Pressure (none where cut off)</source>
            <translation>수압(공급 단절 시 없음)</translation>
        </message>
        <message>
            <source>m</source>
            <translation>m</translation>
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
            <source>Short before the break</source>
            <translation>파손 전부터 부족</translation>
        </message>
        <message>
            <source>Repair or note, when zoomed in</source>
            <translation>보정 또는 참고(확대 시 표시)</translation>
        </message>
        <message>
            <source>{0}% of the supply lost or more</source>
            <translation>공급량 {0}% 이상 감소</translation>
        </message>
        <message>
            <source>{0} breaks that leave it short, or more</source>
            <translation>부족을 일으키는 파손 {0}건 이상</translation>
        </message>
        <message>
            <source>{0} L/s added if it sticks, or more</source>
            <translation>잠기지 않으면 {0} L/s 이상 추가 감소</translation>
        </message>
        <message>
            <source>{0} mm or more</source>
            <translation>{0} mm 이상</translation>
        </message>
        <message>
            <source>Under {0} mm</source>
            <translation>{0} mm 미만</translation>
        </message>
        <message>
            <source>Size not changed</source>
            <translation>관경 변경 없음</translation>
        </message>
        <message>
            <source>Not in the model</source>
            <translation>모형에 없음</translation>
        </message>
        <message>
            <source>Pump</source>
            <translation>펌프</translation>
        </message>
        <message>
            <source>Source</source>
            <translation>수원</translation>
        </message>
        <message>
            <source>Empty store</source>
            <translation>고갈된 저류시설</translation>
        </message>
        <message>
            <source>Error</source>
            <translation>오류</translation>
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
            <source>Keeps water</source>
            <translation>저류량 유지</translation>
        </message>
        <message>
            <source>In the model</source>
            <translation>모형에 포함</translation>
        </message>
    </context>
    <context>
        <name>Messages</name>
        <message>
            <source>Cancelled. Nothing was written.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEM: this is not a raster that QGIS can open. Check the path, or choose a raster layer.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEM: {name} is a picture or a service, with no cells of its own. Save it as a GeoTIFF.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEM: the cells of {name} cannot be read as heights. Check that it draws in QGIS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>WRITE_BACK: an .inp has no layers to add fields to. Import it first, or use the outputs.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>WRITE_BACK: {label_of} is a plain table. Save it as a map layer first.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Separate layer files do not hold the network's patterns, curves, controls and options. Use the GeoPackage of OUTPUT in later runs.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{sink_name}: {path} is also {what}, which would be replaced. Choose another file. OUTPUT puts all the layers in one GeoPackage, and WRITE_BACK updates the inputs.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{sink_name} could not be written ({lasterror}). Choose another place.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what} is not a layer that can be edited. Turn WRITE_BACK off, and use the outputs.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what} ({name}) is being edited. Save the edits and stop editing first.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what} ({name}) is read-only, filtered, or in a format that takes no new fields. Clear its filter or save it as a GeoPackage, or use the outputs.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>WRITE_BACK: {name} could not be updated ({names}). No layer was changed. Check that there is room, and that no other program has it open.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>TOLERANCE: {tolerance:g} is no share of the flow. Give one under 1, as 0.005 is.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{features} out of service, and so not in the model. Click a main that carries water, or correct its status.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The valve {name}, which was marked as stuck, is no longer in the layer.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>BREAK is given as {names}. List all the pipes in one of them.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{key} has no effect, since {reasons}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{parameter}: {names} has no effect, since {reason}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>WRITE_BACK: an .inp has no layers to add fields to. Import it first, or use OUTPUT.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{key}: {name} is the name of a layer in OUTPUT. Choose another name.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>No demand lies along a pipe, so the two methods are the same. Try SPREAD_DEMAND.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Even at a spacing of {spacing:g} m, the node method is out by over {tolerance:g} m.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Solving by {name}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{name} has no result. {failure}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>gradient finds no exact solution, so the differences are from that of simultaneous_path.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a negative break_rate</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Correct it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the break rates are by '{error}', which is no length. {in_the_heading}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{breaks} ({names}) did not converge, and may be the worst of all. They have no rank, and come first in the ranking. Run outage to see why.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{closures} with a stuck valve did not converge, so added_shortfall is NULL there.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>For {breaks} ({names}), it is not known whether the stores outlast the repair, so they may rank too low. Run them with a DURATION.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>WORKERS: {workers:g} is not a whole number up to {max_workers}. Correct it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DURATION needs hydraulics. Set ANALYSIS to pressure, or multiply the shortfall by the time.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>For the expected loss, each break is taken to last {default_repair:g} h. Give REPAIR_TIME.</source>
            <translation>기대 손실 계산에서 파손마다 {default_repair:g}시간 지속된다고 가정하였습니다. REPAIR_TIME을 지정하십시오.</translation>
        </message>
        <message>
            <source>The stores {names} have no size, so they are taken to outlast every repair, and the mains that fill them may rank too low. Fill the field area (m²) or volume_curve.</source>
            <translation>저수 시설 {names}의 크기가 없어 항상 복구 때까지 버틴다고 보았으므로, 이를 채우는 관로의 순위가 낮게 나올 수 있습니다. area(m²) 또는 volume_curve 필드를 채우십시오.</translation>
        </message>
        <message>
            <source>BREAK: these are isolation valves, which lie in no segment. Choose pipes.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>An earlier run of this sweep had solved {kept:,} of its {total:,} closures, which are kept.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Solving {total:,} closures: {percent}%</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>A worker was lost, perhaps for lack of memory. Its closures are solved again.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SCHEDULER: a worker has Mainbreak {version}, and this is {version2}. Install the same.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SCHEDULER needs Dask. Install it with: pip install 'mainbreak[cluster]'.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The scheduler has no workers. Waiting {patience} s for one</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SCHEDULER: {address} failed ({name}: {error}). Check that the scheduler is running, and has workers with Mainbreak installed. A new run goes on from here.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>What is short of water stays, since trimming it would change pressures by {out:.2f} m.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The valves {names} are inoperable, which an .inp cannot record.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>In the exported file, {departure}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>How close EPANET comes is not known, since the network has no solution. {error}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET lacks Takakuwa's formula, so each pipe has the Hazen-Williams C of its loss at the start.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET has no demand along pipes, so it is put at nodes, with {nodes} inserted. EPANET's heads at the start time are then within {difference:.4f} m of Mainbreak's.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET's heads at the start time differ from Mainbreak's by up to {difference:.3f} m, since a junction has one elevation and one supply curve for all that draw from it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The tanks {names} have no area, and are given {stand_in_area:g} m².</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The tanks {names} have no max_level, and are given their level plus {stand_in_freeboard:g} m.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>No emitter has a negative pressure in this model's run, so BACKFLOW ALLOWED NO is left out, which EPANET 2.2 would refuse. If you close pipes in EPANET, emitters may draw water in.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The limited reservoirs {names} are written as tanks that spill, each with a junction for its inflow. Once one is empty, EPANET does not pass that inflow on, and its results are not to be trusted.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET has one supply curve for all nodes, so the features' own limits and curves are left out.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>In EPANET, each section of a skeleton and each demand along one needs a node again.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET cannot solve what has no path to a source, so {junctions} and their pipes are left out, with {count:.6g} L/s of demand.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{names}: a steady state has no time. Give a DURATION in hours, or clear these.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>BREAK_TIME: the run ends at {end:g} h, before the break. Lengthen DURATION.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>REPAIR_TIME: with that and RESPONSE_TIME both 0, nothing happens. Give one, or clear both.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The run ends before the repair {what}, so it misses some of the harm. Lengthen DURATION.</source>
            <translation>복구 단계(repair {what})보다 해석이 먼저 끝나 피해의 일부가 빠집니다. DURATION을 늘리십시오.</translation>
        </message>
        <message>
            <source>A run over time solves the whole network, so SKELETON_DIAMETER is not used.</source>
            <translation>시간에 따른 해석은 전체 관망을 풀기 때문에 SKELETON_DIAMETER를 쓰지 않습니다.</translation>
        </message>
        <message>
            <source>START_DATE: '{text}' is not a date such as 2026-03-31. Correct it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{names}: no break is given. Set BREAK, or clear these.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>BURST_DIAMETER has no effect: a burst needs a broken pipe, hydraulics and a RESPONSE_TIME.</source>
            <translation>BURST_DIAMETER가 적용되지 않습니다. 파손부 누수에는 파손 관로, 수리해석, RESPONSE_TIME이 필요합니다.</translation>
        </message>
        <message>
            <source>COMPARE_DEMAND sets the demand-driven answer beside another. Set ANALYSIS to pressure.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>COMPARE_DEMAND is for one steady state after a break. Clear it, or DURATION and failures.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>No break is given. Set BREAK to a pipe's id, BREAK_POINT to a point, or BREAK_LAYER; or name FAILED_PUMPS, FAILED_SOURCES or FAILED_INFLOWS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SKELETON_DIAMETER is for breaks alone. Set it to 0 to study pumps or sources that fail.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The network's initial qualities are not those of a run of {kind}, so they are not used.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Every pipe has a {name}_coeff of its own, so {name2}_COEFF changes none of them.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The network has no choice of water quality, so the water's age is followed. See QUALITY.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{names}: this has no effect on a run of {kind}. Clear it, or change QUALITY.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a negative {name}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Correct the field {field_name}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a mixed_share outside 0 to 1</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Give a share such as 0.3.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a source_pattern that the network lacks</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Correct it, or clear it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The sources {names} have a quality of their own, so SOURCE_QUALITY does not change them.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>TRACE_NODES is missing. Name the node whose water is traced, such as {names}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Nothing puts the substance into the network, so it starts at 0 everywhere. Give SOURCE_QUALITY, or fill the field source_quality.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Some reaction coefficients are positive, so the substance grows. For decay, make them negative.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>BULK_ORDER: a negative order needs a half-saturation value. Give it in LIMITING_QUALITY.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The mass that was followed does not balance. Try a shorter QUALITY_STEP.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{old:.0%} of the places that draw water still have mostly the water of the start, so its true age is higher. Lengthen DURATION.</source>
            <translation>수요 지점의 {old:.0%}에 아직 시작 시점의 물이 대부분 남아 있어 실제 체류시간은 더 깁니다. DURATION을 늘리십시오.</translation>
        </message>
        <message>
            <source>Water from the depressurised pipes is still about at {time}, when the run ends, and may reach more places. Lengthen DURATION.</source>
            <translation>해석이 끝나는 {time}에도 수압을 잃었던 관로의 물이 남아 있어 더 많은 곳에 도달할 수 있습니다. DURATION을 늘리십시오.</translation>
        </message>
        <message>
            <source>The network has no duration of its own, so the run takes {default_hours} h. See DURATION.</source>
            <translation>관망에 해석 기간이 없어 {default_hours}시간 동안 해석합니다. DURATION을 참고하십시오.</translation>
        </message>
        <message>
            <source>DURATION: water quality takes time. Give a number of hours above 0, or clear it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>WARM_UP: the run ends at {hours:g} h, so nothing would count. Shorten it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The substance decays, so it is taken to run out under {default_residual} mg/L. See MIN_QUALITY.</source>
            <translation>물질이 감소하므로 {default_residual} mg/L 미만이면 부족한 것으로 봅니다. MIN_QUALITY를 참고하십시오.</translation>
        </message>
        <message>
            <source>MIN_QUALITY must be under MAX_QUALITY. Correct one, or clear it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Some of the water starts under {least:g}, and counts as outside the limits until it is replaced. Give INITIAL_QUALITY, or a WARM_UP.</source>
            <translation>일부 물은 {least:g} 미만에서 시작하므로 교체될 때까지 기준 밖으로 집계됩니다. INITIAL_QUALITY 또는 WARM_UP을 지정하십시오.</translation>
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
            <source>Scenario {number:,} of {count:,}</source>
            <translation type="unfinished" />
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
            <source>Scenarios, '{name}': {error}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Nothing breaks or fails in this scenario.</source>
            <translation>이 시나리오에는 파손이나 고장이 없습니다.</translation>
        </message>
        <message>
            <source>a negative demand_factor</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a break_point that cannot be read</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Write x,y in the pipes' CRS, with decimal points.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the rows of '{name}' have different demand factors. Give it one.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Varying {name}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>There is no solution at an end of {names}, which may matter most. Narrow FACTORS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>FACTORS: '{name}' is not a factor. Use one of {names}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>FACTORS: this run has nothing that {kind} acts on. Use one of {names}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>FACTORS: '{text}' is no spread for {kind}. Give a number of {unit}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>FACTORS: the minimum and the required pressure are only {gap:g} m apart, so their spreads would make them cross. Narrow the spreads.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>These spreads are guesses: {names}. Give your own in FACTORS.</source>
            <translation>다음 변동 폭은 추정값입니다: {names}. FACTORS에 직접 지정하십시오.</translation>
        </message>
        <message>
            <source>GROUP_BY: no layer has a field '{field}' (Pipes has: {known}). Name one, or clear it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>GROUP_BY: the field {field} has {nunique:,} values, and the limit is {max_groups}. Choose a field with fewer, such as the material.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>This is a skeleton, whose trimmed pipes are not varied and hold no water. The ranges behind them are too narrow. Use the whole network.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{names}: this has no effect without QUALITY. Set that, or clear it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>PLOT: the tornado chart is of one factor at a time. Clear it, or set METHOD to both.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{name}: {value:g} is not a whole number up to {most:,}. Correct it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Sampling: {done:,} of {samples:,}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{samples} had no solution, and may be the worst. The ranges and probabilities are of the others. Narrow FACTORS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>MIN_DIAMETER and MAX_DIAMETER leave none of the sizes of the catalogue ({mm}). Widen the limits, which are in mm, or add a size.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Catalogue: the rows for {mm} are not used, since a pipe as wide or wider costs no more. Check their prices.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>There is no CATALOGUE, so the sizes and prices are an example, and the cost is no estimate of yours. Give a table of diameter (mm) and price (a metre).</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>no diameter or no price</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Fill both, or delete the row.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a zero or negative price</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Correct it, or delete the row.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Correct it, or write its unit beside it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the diameters ({sizes}) could be {names}. {cure}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The design is for the demand at the start time, which is {share:.0%} of its peak. </source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Set DEMAND_FACTOR to {share:.2f} for a demand as large as that.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Move the pattern.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The design raises the pressure to {raised:,.0f} m at {id}. If the pipes cannot bear that, set MAX_VELOCITY or MIN_DIAMETER.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The design throttles pumps ({names}). To keep their flow, leave their mains out of the selection, or set KEEP_EXISTING.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The design makes stores drain faster or fill more slowly ({names}), and does not see them empty. {names2}Run {choice} on it with a DURATION.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The design has two steady states, and does not hold in one. Check the control valves and pressure controls, or set STARTS to search for another.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The program's diameters do not hold when rounded, so the design does not follow them.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>At these flows, no diameters within the limits {failing}. Check the flows and their signs, widen the limits, or use METHOD cost with no FLOW_FIELD.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>no flow</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Fill the field {field} for every pipe to size.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>A break of {names} cuts off demand outside its own section. No diameter helps there, so it does not count against the design. It needs another main, or more valves.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the prices are for one '{error}', which is no length. Say in the header how much pipe they buy, as in 'price (per m)', 'price ($/ft)' or 'price (per 6 m)'.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: later runs read the design from the field {choice}, which has it as the layer keeps diameters. The field diameter shows it in mm, and {kept} has the old values.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>With their new diameters, these layers will stop a later run. {error} {cure}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>With their new diameters, a later run reads these layers otherwise, and {name} gets {drop:.2f} m less. Diameters tell it the trunk mains, duplicates and valves' sizes. {cure}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SUPPLY_RATIO: {supply_ratio:g} is over 1. Give a share, such as 0.8.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SUPPLY_RATIO, ISOLATION and FAILED_VALVES have no effect without a break. Give BREAK, BREAK_POINT or BREAK_LAYER, or clear them.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Pipes: the flows are taken from the field {field}. To take another, set FLOW_FIELD.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{choice} out of service, or pumps or valves, so there is nothing to size. Choose pipes that carry water, or correct their status. {planned}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{features} out of service, or pumps or valves, and so not sized.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>no diameter, which are not among those to size</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Size the whole network, or leave them out.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SELECTION: '{texts}' holds no id. Give the ids of the pipes to size, or clear it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the layer has points, or no features, or none is selected. Select the pipes to size, or give polygons around them.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a negative use</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: no building uses any water. Fill the field {field_name}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DISTRICTS: the buildings and the districts must both be map layers with a CRS. Set CRS.</source>
            <translation type="unfinished" />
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
            <source>The pressure at {name} is {worst:,.0f} m ({worst2:,.0f} psi), which is more than an ordinary main can hold (places beyond {impossible_pressure:g} m: {count:,}). Check the units and values of heads, elevations, pumps and demands.</source>
            <translation>{name}의 수압이 {worst:,.0f} m({worst2:,.0f} psi)로, 보통의 관로가 견딜 수 없는 값입니다({impossible_pressure:g} m를 넘는 곳: {count:,}). 수두, 표고, 펌프, 수요의 단위와 값을 확인하세요.</translation>
        </message>
        <message>
            <source>Even the intact network supplies only {max:.0%} of the demand that it reaches. Check the units and values of heads, elevations, diameters and demands.</source>
            <translation>파손이 없어도 연결된 수요의 {max:.0%}만 공급됩니다. 수두, 표고, 관경, 수요의 단위와 값을 확인하세요.</translation>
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
            <source>The shut-off section touches {doubts} in the data ({named}). If pipes join there otherwise than the model has it, other valves are needed. See the layer of problems.</source>
            <translation>차단 구간이 자료상 의심되는 곳과 닿아 있습니다({doubts}: {named}). 그곳의 실제 연결이 모형과 다르면 다른 밸브를 잠가야 합니다. 문제 레이어를 확인하십시오.</translation>
        </message>
        <message>
            <source>At this break: {layer} {names}, with {cause}.</source>
            <translation>이 파손 구간의 문제: {layer} {names}, {cause}.</translation>
        </message>
        <message>
            <source>Running: {time:.4g} of {duration:g} h</source>
            <translation type="unfinished" />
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
            <source>The stores {names} run dry even with no break, so the latest repair time does not count them.</source>
            <translation>다음 저류시설은 파손이 없어도 고갈되므로 최장 복구 시간 계산에서 제외하였습니다: {names}.</translation>
        </message>
        <message>
            <source>Finding the latest repair time: trying {tried}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>No repair is quick enough: the burst itself empties a store. The valves must be shut sooner.</source>
            <translation>아무리 빨리 복구해도 늦습니다. 파손부 누수만으로 저류시설이 고갈됩니다. 밸브를 더 빨리 잠가야 합니다.</translation>
        </message>
        <message>
            <source>REPORT_STEP: {size}, and the limit is {max_rows:,}. Raise it, or shorten DURATION.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{size}, or about {rows:,.1f} GB in a file. Raise REPORT_STEP for fewer.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>No valve lies between the break and the source {names}. The break runs until that source is itself shut off, and the results assume that it is.</source>
            <translation>파손 지점과 수원 {names} 사이에 밸브가 없습니다. 그 수원을 차단할 때까지 누수가 계속되며, 결과는 수원을 차단했다고 가정합니다.</translation>
        </message>
        <message>
            <source>The inflow at {names} is inside the shut-off section, and must be stopped too.</source>
            <translation>{names}의 유입은 차단 구간 안에 있으므로 함께 멈춰야 합니다.</translation>
        </message>
        <message>
            <source>a zero or negative pressure_exponent</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: no pipe can serve them. Check TRUNK_MAINS and TRUNK_DIAMETER.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>TRUNK_MAINS: no pipe has '{word}' in the field {column} (it has: {names}). Give one of those.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>TOTAL_DEMAND: the layers already state {stated:,.6g} L/s, which is more than {total:,.6g} L/s. Raise it or clear it, or check DEMAND_UNITS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>TOTAL_DEMAND: no pipe can serve it. Check TRUNK_MAINS and TRUNK_DIAMETER.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEM: the network has no CRS, so it cannot be laid on the raster. Set the parameter CRS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEM: the raster has no value at any node. Check its CRS, or choose one that covers the pipes.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEM: {cause}. {cure}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SOURCE_HEAD is given without SOURCE_POINT. Click the source on the map, or clear it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SOURCE_POINT needs a head. Set SOURCE_HEAD to the water's level there, in m above datum.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>no length, and no CRS to measure it in</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Fill it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: no feature has a geometry. Choose a line layer, or give NODES and the fields from_node and to_node.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the values of the field {field_name} ({examples}) could be {units}. Set {parameter} to their unit.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Pipes: no pipe is in service and has a line. Check the layer's status field and geometry.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SOURCE_POINT: there is no pipe within {reach:g} m. Put it on the main that the source feeds, check its CRS, or raise SOURCE_DISTANCE.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the status cv, which is for pipes</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Use open or closed.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the status fixed_open, which is for valves</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Use open.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a demand along a pump or valve</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Move it to a pipe or a node.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Table mainbreak_demands: there is no pattern {names}. Add it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: they state no demand, so there is none to replace the network's. Fill the field {field_name}, give TOTAL_DEMAND, or set CUSTOMER_DEMAND to ignore.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a share served that is more than all</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>no positive {value}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Fill it, or delete the row.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the material and age of another row</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>an unknown {what}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a {name} that could mean closed, or out of service</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Set FIELDS to valves.status={name} or to valves.in_service={name}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>no pressure or no ratio</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a ratio that is not from 0 to 1</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a ratio under that of a lower pressure</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>no supply at any pressure</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: {features} out of service or with no line, and so not in the model. Choose a pipe that carries water, or correct its status.</source>
            <translation type="unfinished" />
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
            <source>BREAK: in this skeleton, {names} and {names2} are merged, so all of them are taken as broken, which may shut off much more. Give BREAK_POINT, or use the whole network.</source>
            <translation>BREAK: 이 간략화 관망에서는 {names} 및 {names2} 관로가 병합되어 있어 모두 파손된 것으로 보았으며, 차단 범위가 훨씬 넓어질 수 있습니다. BREAK_POINT를 지정하거나 전체 관망을 쓰십시오.</translation>
        </message>
        <message>
            <source>{where}. Put it on the broken main, check its CRS, or raise BREAK_DISTANCE.</source>
            <translation type="unfinished" />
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
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the layer has no CRS. Assign it one, or set the parameter CRS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>no geometry</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Draw them, or delete them.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>no pipe along or inside them</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Select pipes, or move them onto the pipes.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Pipes: the layer has no features. Check its filter, and 'Selected features only'.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the layer has no CRS, so lengths and distances cannot be measured. Assign it one (a shapefile needs its .prj file), or set the parameter CRS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: it was built without the pumps or valves {unplaced}, which had no clear inlet and outlet. Correct those and build it again, or add them and delete the row {unplaced2} of the table mainbreak_info.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SUPPLY_CURVE: there is already a curve called {names}. Give it another name.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>TIME_OF_DAY is the moment of a steady study. In a run over time, set BREAK_TIME instead.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>This is the network at {hour}, when the demand is {now:.0%} of its peak at {time_of_day}. For that hour, set TIME_OF_DAY to peak.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Running the intact network until {hour}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Some pipes have no diameter yet, so at TIME_OF_DAY the stores are still at their first levels.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The stores {names} have no size, so they keep their level until TIME_OF_DAY.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{parameter}: the network has no {what}. Clear the parameter.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The burst in {names} is taken to be as wide as the pipe. Give BURST_DIAMETER for a smaller hole.</source>
            <translation>{names}의 파손 구멍은 관경과 같다고 가정하였습니다. 더 작은 구멍이면 BURST_DIAMETER를 지정하십시오.</translation>
        </message>
        <message>
            <source>{choice}: the network has no isolation valves. Give VALVES, or TCV_VALVES for an .inp that holds them as throttle valves.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>There are valves along the broken {names}, and the break could be on either side of them, so the whole pipe is shut off. Give BREAK_POINT to shut off one stretch.</source>
            <translation>파손 관로 {names}의 중간에 밸브가 있고 파손 위치가 그 어느 쪽인지 알 수 없어 관로 전체를 차단합니다. 한 구간만 차단하려면 BREAK_POINT를 지정하십시오.</translation>
        </message>
        <message>
            <source>The valves {names} are optional only as long as a check valve, pump or pressure valve holds water back. Shut them too if it may leak.</source>
            <translation>다음 밸브는 체크밸브, 펌프 또는 압력제어밸브가 물을 막아 주는 동안에만 선택 사항입니다: {names}. 물이 샐 수 있으면 함께 잠그십시오.</translation>
        </message>
        <message>
            <source>There are no isolation valves, so the broken pipe alone is closed. A real shut-off may be wider.</source>
            <translation>제수밸브가 없어 파손 관로만 닫았습니다. 실제 차단 범위는 더 넓을 수 있습니다.</translation>
        </message>
        <message>
            <source> If the throttle valves are isolation valves, set TCV_VALVES.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>FAILED_VALVES has no effect when ISOLATION is pipe.</source>
            <translation>ISOLATION이 pipe이면 FAILED_VALVES는 적용되지 않습니다.</translation>
        </message>
        <message>
            <source>RESERVOIR_LEVEL ({level:g} m) is above RESERVOIR_DEPTH ({depth:g} m). Correct one of them.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>RESERVOIR_INFLOW: '{text}' is not a flow of 0 or more, in L/s. Correct it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The reservoirs {names} take water in, or have a pattern of heads, so they stay unlimited. To limit them all the same, give them a RESERVOIR_INFLOW.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Each limited reservoir's inflow is what it gives on average: {flows}. Or give RESERVOIR_INFLOW.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>LIMITED_RESERVOIRS is set, but the network has no unlimited reservoir.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{names}: this has no effect without LIMITED_RESERVOIRS. Set that, or clear it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>LIMITED_RESERVOIRS needs hydraulics. Clear it, or set ANALYSIS to pressure.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{name}: {key} is given twice, so '{seen}' is not used. Keep one.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SERVED_SHARE: {served_share:g} is over 100%. Correct it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{parameter}: '{key}' names no layer that is given. Begin with one of {names}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{parameter}: '{field}' is not a field of {layer}. Use one of {names}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{where}: '{word}' is no {field}. Use one of {state_words}, or true or false in a flag.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{where}: '{word}' is no {field}. Use one of {names}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEFAULTS: the field {field} takes no default.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEFAULTS: '{value}' is not a {field}. Give a number, and its unit if that is not ours.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>UNITS: '{value}' is not a unit of {layer}.{field}. {cure}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>WORDS: '{key}' is not a word of a status, a flag or a kind, as valves.status:X is.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{parameter}: no {what} has the id {names}. {hint}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{parameter}: no feature of {label} has the id {names}. Give a value of its field {field_name}. {hint}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>AFFECTED_MARGIN: {affected_margin:g} is over 1. It is a share, such as 0.05.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>REQUIRED_PRESSURE ({required_pressure:g} m) must be above MIN_PRESSURE ({min_pressure:g} m). Raise the one, or lower the other.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The supply curve is a table with limits of its own, so the pressure limits given do not change it.</source>
            <translation>공급곡선이 자체 한계값을 가진 표이므로 지정한 수압 한계는 곡선에 영향을 주지 않습니다.</translation>
        </message>
        <message>
            <source>SOLVER: {name} has nothing to solve with no hydraulics. Clear it, or change ANALYSIS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SKELETON_TOLERANCE has no effect while SKELETON_DIAMETER is 0. Set that too, or clear it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{solver} solves the whole network, so SKELETON_DIAMETER is not used.</source>
            <translation>{solver}은(는) 전체 관망을 풀므로 SKELETON_DIAMETER는 쓰이지 않습니다.</translation>
        </message>
        <message>
            <source>COMPARE_DEMAND: there is nothing to compare with. {error}</source>
            <translation>COMPARE_DEMAND: 비교할 결과가 없습니다. {error}</translation>
        </message>
        <message>
            <source>a required pressure that is not above the minimum pressure</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Correct the fields min_pressure and required_pressure.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{parameter}: the layer {layer} has no field '{name}' (it has: {names}). Name one of those.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Progress cannot be kept in {parent} ({error}), so a stopped run would start again.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: {name} has no layer '{label2}' (it has: {names}). Name one, as in "{name}|layername=NAME". If several belong together, merge them first.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: of {name}, only the layer {name2} is read, and not {others}. To choose, name it as in "{name}|layername=NAME".</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: {stem}.shp has no {stem}.dbf beside it, so every id, state and other field is lost. Copy the whole shapefile again.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEM: give the path of a raster, not a {name}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEM: there is no file {path}. Check the path.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEM: outside QGIS, reading a raster needs rasterio. Run: pip install rasterio</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DEM: {path} cannot be read as a raster ({error}). Check that it opens in QGIS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the labels of the codes in {name} cannot be read ({error}), so a code such as 1 may be misread. Say what the codes mean in WORDS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{name} holds curves, which fiona cannot read. Run: pip install pyogrio</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{path} cannot be read as a GeoPackage ({error}). Copy or export it again.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: '|{option}' is not understood. Name a layer as file.gpkg|layername=NAME.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: there is no file {path}. Check the path.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: {name} has no layer '{wanted}' (it has: {names}). Name one, as in "{name}|layername=NAME".</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: {path} is a folder. Name a file in it, or the layer as FOLDER|layername=NAME.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{path} cannot be read ({error}). Restore it, or write the folder again.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: give a path or a GeoDataFrame, not a {name}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the field {columns} is there twice. Drop one.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: {path} cannot be read ({error}). Check that it opens in QGIS, and that a shapefile has its .shx and .dbf files.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: there is no file {path}. Check the path.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: {name} is not a GeoPackage or an .inp file. Give layers as PIPES and NODES.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: {names}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: {name} has no layer 'pipes' (it has: {names}). Give its layers as PIPES, NODES and so on instead.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: give a path or an earlier result, not a {name}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Give NETWORK (a Mainbreak GeoPackage or an EPANET .inp), or PIPES and any other layers.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Give either NETWORK, or PIPES and NODES. Both are given, so clear one.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the table is taken to be in the CRS of {label2}. If not, set CRS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: {folder} is a file, not a folder. Choose another place.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: {place} is read-only. Make it writable, or choose another place.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the last row of {name}, '{first}', is taken as a sum of the others, and left out.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what} cannot be read as a table ({error}). Check that its quotes are closed.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what} has a stray quote, which is read as plain text (line {lines}). Check those rows.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what} has no rows under a header. Fill it, or choose another sheet with |layername=NAME.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: the row '{names}' has more cells than the header. Put quotes around a value that holds the separator, as a decimal comma may.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>FIELDS: the table has no column '{unknown}' (it has: {names}).</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: name a GeoPackage (.gpkg) or a folder for shapefiles, not {name}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: name a file that ends in .{names}, not {name}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: {path} is a folder. Name a file.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: {source} is an input, and would be replaced. Choose another output. To add results to your own layers, use WRITE_BACK.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: {path} holds layers that Mainbreak did not write ({names}), which would be lost. Choose another output, or delete that one.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what} ({error}). Nothing was changed. Check that there is room, that the place is not read-only, and that no other program has the file open.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>A shapefile cuts the text in {name}.{column} to 254 bytes. A GeoPackage keeps it all.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The layer {name} mixes kinds of geometry, so {done}. A GeoPackage in OUTPUT keeps them as they are.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The format does not take these field names of {layer}: {names}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>WRITE_BACK: {label} is a plain table. Save it as a map layer, or use OUTPUT.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: {name} is not a GeoPackage or a shapefile. Convert it, or use OUTPUT.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Table mainbreak_doubts: the row '{row}' is spoilt. Delete it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{name}: {count:,} nodes have no coordinates ({names}), so their places on the map are made up. Lengths and results are not affected.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>TCV_VALVES is set, but the network has no throttle valves.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the table has {count:,} rows. Give it from 1 to {most:,}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: the table has no column for {names} (it has: {names2}). Add it, or set FIELDS to {name}.{lacking}=NAME.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{features} with {cause}. {cure}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what}: '{text}' is not a known CRS. Give a code such as EPSG:32652.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Pipes: coordinates such as {centre:.0f}, {centre2:.0f} do not fit the layer's CRS ({name}). Assign the CRS that they are really in.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Cannot convert from {name} to {name2}. Give the layers one CRS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Some coordinates do not fit their CRS ({name}). Assign the CRS that they are in.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The results over time could not be kept in {gettempdir} ({strerror}). Make room there, or raise REPORT_STEP.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: no feature has a geometry. Choose a map layer, or name a table's coordinates in FIELDS, as in {name}.x=EAST; {name}.y=NORTH.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a geometry that is not {what}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Choose another layer, or convert this one.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: {name} has format version {version}, and this Mainbreak reads version {format_version}. Update Mainbreak.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Table mainbreak_{table}: the row {tuple} has no number in '{column}'. Fill it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Table mainbreak_options: {key} is '{text}'. Set it to {allowed}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{where}: the {gone} is not in the layers. Restore the feature, or delete the control.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{where}: use the status open or closed, and the trigger above, below, time or clocktime.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Whether the stores outlast each repair could not be worked out, so what is lost after they are empty is not counted. Give a DURATION to count it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>SOLVER: the network is too densely looped for frontal, whose front would be {width:,} wide and leave {stored:.1f} GB to store. Use gradient or simultaneous_path.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{error} The solver gradient does solve this network: set SOLVER to that.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The tank {describe} is too small for steps of {step:g} s: its level swings from limit to limit. It is taken to reach its balance within each step. Check its area or volume curve, or shorten TIME_STEP.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Nodes: at {time} from the start, the level of {names} reaches a limit or a control's threshold every {interval:.2g} s, which is too often to follow. Check the area or the volume curve (level first, then volume), and move the controls' thresholds further apart.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DURATION: {duration:,g} h in steps of {step:g} s would take more than {max_steps:,} of them. Shorten the one, or lengthen TIME_STEP.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>DURATION: {duration:,g} h with the rules checked every {rule_step:g} s would take more than {max_rule_checks:,} checks. Shorten it, or lengthen the network's rule step.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>At {time}, the controls have switched more often than can be followed.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>At {time} from the start: {error}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>At {time} from the start: {errors}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Nodes: the stores {names} have no size, so their level cannot be followed over time. Fill the field area (m²) or volume_curve, or give an area in DEFAULTS. An area of 0 holds the level where it is.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Nodes: the volume curve of {name} needs two points or more, with a volume that rises with the level. Correct the curve.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The tanks {names} hold at most {capacity:.2g} m³, since their volume curves ({names2}) seem to have levels and volumes swapped. Give the level first, and then the volume.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Pressure controls keep switching {changed} on and off, and are taken to do so once a step. Move their thresholds further apart.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>There is no steady state: the flow in {names} keeps turning at a tank.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>There is no steady state: pressure controls keep switching {names} on and off. Move their thresholds further apart.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The constant-power pumps {names} have nowhere to send water, and are taken to add no head. Give them a head curve to see the pressure behind them.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>A fixed inflow has nowhere to go while {names} is full, so that is taken to spill.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The tanks {names} have no room between their lowest and highest levels, so they neither take nor give water. Check min_level and max_level, or give an area of 0 for a fixed head.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The constant-power pumps {names} pass so little water that they add over {unreal_gain:,.0f} m, so the pressures behind them are not real. Give them a head curve.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Where a store is empty, there is too little water for a demand-driven analysis. What there is is shared out by pressure, as in a pressure-driven one.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The emitters at {names} draw water in at negative pressure, as in EPANET, which overstates the supply. To stop it in a study of a break, clear LEAK_BACKFLOW. With no break, set the option BACKFLOW ALLOWED NO in the .inp.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET takes no PRV, PSV or FCV at a tank, at a reservoir or at certain other valves, no link that ends where it starts and no network without a junction. So each of {names} is joined on by a new junction and a pipe of {short_pipe:g} m.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>there is no pattern '{word}'</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>there is no efficiency curve '{word}'</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network, [{section}]: {fault}. Correct '{text}' in the .inp, or in the table mainbreak_inp.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>there is no {what} '{name}'</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: '{text}' in [{section}] names the {kind} {words}, which is not in the layers. Restore the feature, or edit that line in the table mainbreak_inp.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the value must be positive</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the value must be positive, and from {least_option} to {max_option}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a quality cannot be negative</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>there is no pattern '{pattern}'</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a strength cannot be negative</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the order of a wall reaction must be 0 or 1</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: cannot read {path} ({strerror}). Check the path.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{name}, line {number}, [{section}]: {fault}. Correct '{text}'.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: {name} has no sections such as [JUNCTIONS]. It is empty, cut short or not an EPANET input file. Choose a whole .inp file.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: {name} looks truncated: it stops before its [END] line. Copy or export it again. If it is whole, add a last line [END].</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Network: {name} has no pipes. Choose a file with a [PIPES] section.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>there is no pattern '{name}'</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>there is no curve '{name}'</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the id '{name}' is used twice</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>there is no node '{name}'</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>there is no link '{name}'</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a pump needs HEAD and a curve, or POWER and a value</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>'{link}' is a check valve, which takes no orders</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>'{id}' is a check valve, which takes no orders</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a setting cannot be negative, and a general purpose valve takes none</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>as in EPANET, only the first {max_words} multipliers on a line count. To use all those of the patterns {names}, spread them over more lines.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>ids that begin or end with a space are renamed: {names}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET takes no negative minimum pressure, nor a required one that is close to it, so they are {minimum:.3g} m and {required:.3g} m.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET 2.3 takes no curve whose x does not rise, so the unused {names} are left out.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET could not use the lines {names}, so they are written as comments.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET would refuse the sections {names}, so they are written after [END].</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the {what} is missing</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the {what} of {words} must be greater than zero</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the {what} should be a number with no thousands mark, not '{word}'</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the {what} is too large, at {value:g}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the {what} should be one of {names}, not '{word}'</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>the time is missing</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>a time cannot be negative</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET 2.2 will not open this file, and EPANET 2.3 will. It needs {names}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The file has the units {units}, so that EPANET 2.2 reads it as 2.3 does.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET 2.2 cannot disable a control, so the disabled ones of {names} are left out.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET 2.2 has no PCV, so {names} are written as TCVs with the same loss.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The rules are written as they stand, and EPANET may refuse them. {error}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET 2.2 cannot disable a rule, so the disabled ones are written as comments.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET takes no spaces, quotes, semicolons or long ids. {what} renamed: {changes}.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>EPANET 2.2 takes the ids {names} for a keyword, so they begin with an underscore.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>The concentration grows without bound. For decay, make the coefficients negative.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>QUALITY_STEP: {duration:,g} h in steps of {step:g} s would take more than {max_steps:,} of them. Lengthen it, or shorten DURATION.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>None of the samples has a solution. Narrow the spreads in FACTORS.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Sizing, start {number} of {starts}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>A spacing of {max_spacing:g} m would insert {needed:,.12g} nodes, and the limit is {max_inserted:,}. Raise MAX_SPACING, and check that pipe lengths are in metres.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{key} is missing. {help}</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{key}: '{typed}' is not {error}. Correct it.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>ENCODING: '{name}' is not known. Give one such as UTF-8, CP949, GBK or CP1252.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{name} does not say how its text is encoded, and was read as {encoding}. If names look wrong, set ENCODING or save it as UTF-8.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>… and {hidden:,} more.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{label}: {name} has {size:,} bytes, and the limit for its format is {max_bytes:,}. Check that it is the right file, and split it or save it as a GeoPackage.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{what} has {count:,} {things}, and the limit is {max_features:,}. Select a part of it, such as one pressure zone.</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} break</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} breaks</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} closure</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} closures</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} node</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} nodes</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} junction</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} junctions</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} sample</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} samples</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} place</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} places</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} more break</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} more breaks</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} rule</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} rules</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} doubt</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} doubts</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} pipe</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} pipes</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} feature</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>{count:,} features</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Solving</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Composing the layers</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Solving by both methods</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Composing the file</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Cutting the pipes</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Reading the inputs</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Writing</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Trimming and merging</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Adding up the storeys</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Trying closer spacings</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Solving exactly, for reference</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Finding the closures</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Finding the valves to shut</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Solving before and after the break</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Solving with nothing varied</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Looking for a design that holds</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Reading the catalogue</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Making the layers</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Drawing the zones</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Joining the pipes</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Placing the demand</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Finding what each reservoir gives</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Reading the fields</source>
            <translation type="unfinished" />
        </message>
        <message>
            <source>Looking for savings</source>
            <translation type="unfinished" />
        </message>
    </context>
</TS>
