"""The column names under which utilities keep each of our fields.

`FIELDS` maps each layer to its fields, and each field to its other names, separated by spaces and with the best first.
The names come from the common utility schemas, WNTR, Gusnet and QGISRed, and from everyday English, Korean, French and
Spanish. Names and codes that mean something only within one schema are in that schema's file in the folder `schemas`.
"""

from __future__ import annotations

from functools import cache

from ..base.spelling import squash_text

_ID = "facilityid assetid ftr_idn 관리번호 identifiant identificador {} code codigo name label numero 번호"
_ID += " nom nombre 이름 objectid gid globalid"
_DIAMETER = (
    "diameter_internal inner_diameter internal_diameter inside_diameter dint diametre_interieur diametro_interior "
    "내경 diam dia diametre diametro pipe_diameter pipesize pip_dip std_dip 관경 구경 직경 管径 diameter_nominal "
    "nominal_diameter dnom cat_dnom dn size calibre"
)
_STATE = {
    "status": "initial_status inistatus valve_status statut etat estado 상태 개폐여부 개폐상태 개폐 off_cde 状态",
    "in_service": "lifecyclestatus lifecycle activeflag active state en_service en_servicio 사용여부 사용상태 pip_stt",
    "abandoned": "is_abandoned retired",
}
_ENDS = {
    "from_node": "start_node_name start_node node_1 fk_node_a from_id from_junction from node_from upstream_node "
    "noeud_amont noeud_debut nodo_inicial nodo_inicio nudo_inicial 시점 시작노드 시점노드",
    "to_node": "end_node_name end_node node_2 fk_node_b to_id to_junction to node_to downstream_node noeud_aval "
    "noeud_fin nodo_final nodo_fin nudo_final 종점 끝노드 종료노드 종점노드",
}
_ELEVATION = (
    "elev top_elev ground_elevation ground_level altitude alt cote cota elevacion altitud 표고 지반고 고도 高程 z"
)
_DEMAND = "base_demand basedem demande demanda 수요량 수요 기본수요량"
METERED = (
    "consumption water_use consommation consumo 사용량 급수량"  # billed use, over a period that the name does not give
)
_KIND = (
    "epa_type node_type nodetype_id nodecat_id sys_type valve_type valvetype pump_type assettype assetgroup subtype "
    "type function fonction tipo funcion 종류 구분 유형 밸브종류 용도 类型"
)
_PIPE = "pipe_id fk_pipe arc_id link link_id pip_idn conduite tuberia 관로번호"
_POPULATION = "pop people persons residents inhabitants habitants habitantes poblacion 인구 인구수 급수인구"
_DENSITY = "pop_density population_density densite densidad 인구밀도"
_MINOR_LOSS = "losscoeff minorloss loss_coefficient"
_BREAK_RATE = "burst_rate failure_rate taux_casse tasa_roturas 파손율 사고율"
_SETTING = "initial_setting pressure_setting set_pressure setpoint consigne consigna 설정압력 설정값"

_BUILDING = {
    "storeys": "stories storey floors num_floors levels building_levels etages niveaux pisos plantas "
    "층수 지상층수 gro_flo_co",
    "basement": "semi_basement 반지하",
    "cistern": "underground_tank citerne cisterna aljibe 저수조 지하저수조",
    "roof_tank": "rooftop_tank tinaco 옥상탱크 옥상물탱크 고가수조",
}
_LIMITS = {"min_pressure": "minimum_pressure", "required_pressure": "", "pressure_exponent": "", "supply_curve": ""}
_STORAGE = {
    "head": "base_head totalhead total_head hgl charge carga 수두 hgh_wal",
    "level": "init_level inilevel initial_level water_level niveau nivel 수위 초기수위",
    "min_level": "minimum_level niveau_min nivel_min",
    "max_level": "maximum_level height_max niveau_max nivel_max",
    "top": "overflow_elevation overflow_elev top_water_level twl",
    "area": "superficie 면적",
    "diameter": "tank_diameter diametre diametro 직경",
    "capacity": "storage_total volume capacite capacidad volumen 용량 시설용량 srv_vol",
    "min_volume": "min_vol",
    "volume_curve": "vol_curve_name idvolcurve",
    "overflow": "",
    "inflow": "",
}
_PLACE = {**_STATE, "kind": _KIND, "elevation": _ELEVATION, "description": ""}
_NODE = {**_PLACE, **_STORAGE, **_LIMITS, "emitter": "emitter_coefficient emittcoef", "demand": _DEMAND}
_NODE["pattern"] = "demand_pattern idpattdem head_pattern_name head_pattern"
_NODE.update(dict.fromkeys(("initial_quality", "source_quality", "source_type", "source_pattern", "bulk_coeff"), ""))
_NODE.update(mixing="mixing_model", mixed_share="mixing_fraction")
_PUMP = {
    "power": "puissance potencia 동력",
    "curve": "pump_curve_name pump_curve idhfcurve headloss_curve",
    "flow": "design_flow rated_flow discharge rejected_flow debit caudal 유량 토출량",
    "lift": "design_head rated_head manometric_height hmt altura 양정 전양정",
}
_VALVE = {
    "closed": "valve_closed is_closed normally_closed ferme cerrado cerrada",
    "open": "curropen currently_open is_open normallyopen ouvert abierto abierta",
    "position": "presentstatus current_position present_position valve_position normalstatus normal_position",
    "operable": "manoeuvrable maniobrable 작동여부 조작가능",
    "broken": "valve_broken inoperable 고장 고장여부",
    "condition": "valve_condition",
}
_LINK = {**_STATE, **_ENDS, "diameter": _DIAMETER, "minor_loss": _MINOR_LOSS, "description": ""}
_DEVICE = {**_LINK, **_PUMP, **_VALVE, "kind": _KIND, "elevation": _ELEVATION}

FIELDS: dict[str, dict[str, str]] = {
    "pipes": {
        "id": _ID.format("pipe_id arc_id link_id 관로번호"),
        **_LINK,
        "kind": "link_type",
        "length": "pip_len pipe_length custom_length longueur longitud 연장 길이 관로연장",
        "roughness": "roughcoeff hw_c hazen_williams c_factor c_value rugosite rugosidad 조도 조도계수 유속계수",
        "material": "pipe_material pipemat matcat_id cat_matcat_id mat materiau matiere 관종 재질 관재질 mop_cde 材质",
        "year": "install_year year_installed year_laid installdate instaldate installation_date builtdate "
        "constructiondate laid annee annee_pose date_pose ano anio fecha_instalacion "
        "매설년도 매설연도 설치년도 설치연도 설치일자 준공일자 ist_ymd",
        "age": "edad 경과년수",
        "check_valve": "cv",
        **{flag: _VALVE[flag] for flag in ("closed", "open")},
        "position": "",
        "demand": "",
        "trunk": "",
        "use": "function fonction pipe_type pipetype line_type assetgroup type usage tipo 용도",
        "break_rate": _BREAK_RATE,
        "protect": "protected",
        **dict.fromkeys(("population", "setting", "power", "curve", "pattern", "cut_from"), ""),
        **dict.fromkeys(("leak_area", "leak_expansion", "bulk_coeff", "wall_coeff"), ""),
    },
    "nodes": {
        "id": _ID.format("node_id junction_id"),
        **_NODE,
        **_PUMP,
        **_VALVE,
        "setting": _SETTING,
        "protect": "protected",
    },
    "sources": {"id": _ID.format("node_id source_id"), **_NODE},
    "tanks": {
        "id": _ID.format("node_id tank_id"),
        **_NODE,
        "elevation": f"altitude_apron bottom_elev base_elevation ground_elevation {_ELEVATION}",
    },
    "pumps": {
        "id": _ID.format("node_id pump_id"),
        **_DEVICE,
        "lift": f"head {_PUMP['lift']}",
        "setting": "base_speed speed",
        "pattern": "speed_pattern_name speed_pattern",
    },
    "control_valves": {"id": _ID.format("node_id valve_id"), **_DEVICE, "setting": _SETTING},
    "valves": {
        "id": _ID.format("node_id valve_id"),
        **_STATE,
        **_VALVE,
        "kind": _KIND,
        "pipe": _PIPE,
        "diameter": f"val_dip {_DIAMETER} valve_size valve_diameter valve_dia vlv_size vlv_dia 밸브구경",
        "setting": _SETTING,
        "turns": "turnstoclose turns_to_shut turnstoopen number_of_turns num_turns no_of_turns no_turns turn_count "
        "valve_turns tro_cnt nb_tours tours vueltas 회전수 총회전수",
        "direction": "clocktoclose clockwise_to_close close_direction closing_direction direction_to_close close_dir "
        "closes clockwise_to_open open_direction opening_direction direction_to_open open_dir dir_to_open opens "
        "turn_direction turn_dir sae_cde sens_fermeture sens_ouverture sentido_cierre sentido_apertura 잠금방향 "
        "회전방향 개폐방향",
        "address": "street_address full_address site_address addr locdesc location_description location adresse "
        "direccion ubicacion 주소 도로명주소 소재지 설치위치",
    },
    "customers": {
        "id": _ID.format("connec_id customer_id meter_id account 수용가번호 hom_num"),
        **_STATE,
        **_LIMITS,
        "elevation": _ELEVATION,
        "demand": f"{_DEMAND} {METERED}",
        "population": _POPULATION,
        "density": _DENSITY,
        "households": "dwellings 세대수 가구수",
        "served": "",
        "pattern": "demand_pattern",
        **_BUILDING,
        "priority": "priority_customer critical critical_customer sensitive prioritaire prioritario 중요수용가",
        "pipe": _PIPE,
    },
    "population": {
        "id": _ID.format(""),
        **_STATE,
        "population": _POPULATION,
        "density": _DENSITY,
        "served": "share_served 보급률",
    },
    "buildings": {
        "id": _ID.format(""),
        **_BUILDING,
        "use": f"demand {_DEMAND} {METERED} population {_POPULATION}",
        "district": "dma dma_id zone pressure_zone secteur sector distrito 구역 급수구역 블록",
    },
    "districts": {"id": f"district name {_ID.format('dma_id')}"},
    "supply_curve": {
        "pressure": "head pression presion 수압 압력",
        "ratio": "supply_ratio supplied share fraction percent 비율 공급률",
        "curve": "name district id",
    },
    "roughness_table": {
        "material": "materiau matiere 관종 재질",
        "age": "min_age age_min age_from from_age edad 경과년수",
        "max_age": "age_max age_to to_age",
        "roughness": "c hw_c c_factor rugosite rugosidad 조도 조도계수 유속계수",
    },
}
FIELDS["break_rates"] = {
    **{name: FIELDS["roughness_table"][name] for name in ("material", "age", "max_age")},
    "break_rate": f"rate breaks {_BREAK_RATE}",
}
FIELDS["scenarios"] = {
    "scenario": "name id nom nombre escenario 시나리오 이름",
    "breaks": "break broken_pipes pipes pipe casses roturas 파손관로",
    "failed_valves": "stuck_valves valves",
    **dict.fromkeys(("failed_pumps", "failed_sources", "failed_inflows", "break_point"), ""),
    "open_valves": "valves_to_open opened_valves",
    "close_valves": "closed_valves shut_valves",
    "start_pumps": "pumps_to_start started_pumps",
    "stop_pumps": "pumps_to_stop stopped_pumps",
    "valve_settings": "settings new_settings prv_settings",
    "demand_factor": "factor demand_multiplier multiplier peak_factor facteur 수요배율",
}
FIELDS["planned_jobs"] = {
    "job": "name id job_id job_name work_order 공사명 작업명",
    "pipe": "pipes pipe_id break breaks main 관로",
    "start": "start_time starts begin from off_from break_time time 시작 시작시각 시작일시",
    "date": "day start_date 날짜 일자",
    "repair_time": "duration hours repair_hours repair_minutes minutes duration_h duration_min 소요시간 작업시간",
}
FIELDS["catalogue"] = {
    "diameter": f"id_mm {_DIAMETER} d",
    "price": "cost unit_price unit_cost price_m cost_m price_ft cost_ft rate prix cout precio coste costo 단가 가격",
}
FIELDS["hydrants"] = {
    "id": _ID.format("hydrant_id hydrant_no hyd_id hyd_no node_id 소화전번호"),
    **_STATE,
    **{name: _VALVE[name] for name in ("operable", "broken", "condition")},
    "kind": _KIND,
    "elevation": _ELEVATION,
    **{name: FIELDS["valves"][name] for name in ("pipe", "address")},
}
FIELDS["streets"] = {
    "name": "full_name full_street_name street_name st_name str_name street road_name rd_name road stname_full "
    "fullstreet name1 rn road_nm rd_nm 도로명 nom_voie nom_rue nom rue voie nombre calle strasse "
    "道路名称 이름 명칭 label",
}
FIELDS["selection_layer"] = {"id": FIELDS["pipes"]["id"]}
FIELDS["break_layer"] = {
    **FIELDS["selection_layer"],
    "pipe": "pipe_id pipeid broken_pipe main_id main conduite tuberia 파손관로 관로번호 관로",
    "break_time": "broken_at time_of_break break_hour break_hours break_minutes date_time datetime reported_at "
    "reported time heure hora 파손시각 파손시간 파손일시 발생일시 발생시각",
    "break_date": "incident_date date fecha 파손일자 파손일 발생일자",
    "repair_time": "repair_hours repair_hrs repair_h repair_time_h repair_time_hours repair_duration repair_minutes "
    "repair_min repair_time_min repair_time_minutes repair_days duration duree duracion 복구시간 보수시간 소요시간",
}
# The everyday names of each layer, in the singular, for choosing it in a file that holds several.
LAYER_NAMES = {
    "pipes": "pipe pipeline main watermain conduite canalisation tuberia arc 관로",
    "nodes": "node junction noeud nodo nudo 절점",
    "valves": "valve vanne valvula 밸브 제수변",
    "customers": "customer meter subscriber connec abonne 수용가",
    "sources": "source reservoir well 수원",
    "tanks": "tank 배수지",
    "pumps": "pump booster pompe bomba 펌프",
    "control_valves": "controlvalve prv",
    "hydrants": "hydrant firehydrant hidrante hydrante 소화전",
    "streets": "street road centreline centerline roadcenterline streetcenterline rue voie calle 도로 tlsprdmanage",
}
COORDINATES = {
    "x": "lon long lng longitude longitud easting east este est coord_este xcoord coord_x point_x 경도 x좌표",
    "y": "lat latitude latitud northing north norte nord coord_norte ycoord coord_y point_y 위도 y좌표",
    "wkt": "geometry geom the_geom wkt_geom",
}


@cache
def list_spellings(names: str) -> tuple[str, ...]:
    """Return the normalised forms of space-separated names: first whole, then cut to a shapefile's 10 bytes."""
    whole = names.split()
    cut = [name.encode(code)[:10].decode(code, "ignore") for name in whole for code in ("utf-8", "gb18030")]
    cut += [name[:5] for name in whole if not name.isascii()]  # CP949 takes two bytes for each letter
    return tuple(dict.fromkeys(map(squash_text, whole + cut)))
