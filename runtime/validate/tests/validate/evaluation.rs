//! The value of expressions and algorithms.

use crate::{codes, validate, with_schema};

const DECLARATIONS: &str = "
CONSTANT dozen : INTEGER := 3 * 4; END_CONSTANT;
TYPE span = REAL; END_TYPE;
TYPE gap = span; END_TYPE;
TYPE shade = ENUMERATION OF (pale, mid, dark); END_TYPE;
TYPE amount = SELECT (gap, node); END_TYPE;
TYPE anything = SELECT (amount, shade); END_TYPE;
ENTITY node; weight : OPTIONAL INTEGER; DERIVE twice : INTEGER := weight * 2;
  INVERSE probes : SET OF probe FOR nodes; mentions : BAG OF probe FOR nodes; END_ENTITY;
ENTITY heavy SUBTYPE OF (node); DERIVE SELF\\node.weight : INTEGER := 100; END_ENTITY;
ENTITY marked SUBTYPE OF (node); mark : STRING; END_ENTITY;
ENTITY tinted SUBTYPE OF (node); tint : shade; END_ENTITY;

FUNCTION factorial(n : INTEGER) : INTEGER;
  IF n <= 1 THEN RETURN (1); ELSE RETURN (n * factorial(n - 1)); END_IF;
END_FUNCTION;
FUNCTION as_set(items : AGGREGATE OF GENERIC) : SET OF GENERIC; RETURN (items); END_FUNCTION;
FUNCTION as_bag(items : AGGREGATE OF GENERIC) : BAG OF GENERIC; RETURN (items); END_FUNCTION;
FUNCTION shifted(items : LIST OF GENERIC; low : INTEGER) : ARRAY OF GENERIC;
  LOCAL result : ARRAY [low : low + SIZEOF(items) - 1] OF GENERIC := [0 : SIZEOF(items)]; END_LOCAL;
  REPEAT i := 1 TO SIZEOF(items); result[low + i - 1] := items[i]; END_REPEAT;
  RETURN (result);
END_FUNCTION;
FUNCTION looped : LIST OF INTEGER;
  LOCAL seen : LIST OF INTEGER := []; END_LOCAL;
  REPEAT i := 9 TO 1 BY -2; IF i = 7 THEN SKIP; END_IF; IF i = 1 THEN ESCAPE; END_IF; seen := seen + i; END_REPEAT;
  REPEAT WHILE SIZEOF(seen) < 4; seen := 0 + seen; END_REPEAT;
  REPEAT UNTIL TRUE; seen := seen + 8; END_REPEAT;
  REPEAT i := 1 TO ?; seen := []; END_REPEAT;
  RETURN (seen);
END_FUNCTION;
FUNCTION chosen(s : shade) : STRING;
  CASE s OF pale, mid : RETURN ('light'); OTHERWISE : RETURN ('other'); END_CASE;
END_FUNCTION;
PROCEDURE rotate(VAR items : LIST OF INTEGER; unchanged : INTEGER);
  INSERT(items, items[1], SIZEOF(items)); REMOVE(items, 1); unchanged := 0;
END_PROCEDURE;
FUNCTION edited(original : node) : LIST OF INTEGER;
  FUNCTION outer_count : INTEGER; RETURN (count); END_FUNCTION;
  LOCAL items : LIST OF INTEGER := [1, 2, 3]; count : INTEGER := 5; copy : node := original; END_LOCAL;
  rotate(items, count);
  ALIAS last FOR items[3]; last := last + outer_count; END_ALIAS;
  copy.weight := 9;
  RETURN (items + copy.twice + original.weight);
END_FUNCTION;
TYPE reach = REAL; END_TYPE;
TYPE slant = REAL; END_TYPE;
TYPE angle = SELECT (reach, slant); END_TYPE;
TYPE row = ARRAY [0 : dozen - 11] OF INTEGER; END_TYPE;
ENTITY sheet; n : INTEGER; cells : LIST [1 : n] OF row; wide : reach; steep : slant; first, second : angle; END_ENTITY;
FUNCTION filled : ARRAY OF row;
  LOCAL grid : ARRAY [2 : 4] OF row; END_LOCAL;
  grid[3][1] := 7; grid[3][0] := 6;
  RETURN (grid);
END_FUNCTION;
FUNCTION patched(text : STRING; first, last : INTEGER) : STRING; text[first : last] := 'XY'; RETURN (text); END_FUNCTION;
FUNCTION flipped(bits : BINARY) : BINARY; bits[2] := %1; RETURN (bits); END_FUNCTION;
FUNCTION angles(one : reach; other : slant) : SET OF angle;
  LOCAL all : SET OF angle := []; END_LOCAL;
  all := all + one; all := all + other;
  RETURN (all);
END_FUNCTION;";

const DATA: &str = "#1=PROBE($,GAP(2.5),(#2,#3,#2),.MID.,\"1A\",#5);#2=NODE(4);#3=HEAVY(*);#4=NODE(4);\
    #5=SHEET(3,((8,9)),1.,1.,REACH(1.),SLANT(1.));";

/// A rule is broken only when it is FALSE, so each is written to be broken just when its case is TRUE.
fn assert_true(cases: &[&str]) {
    let rules: String =
        cases.iter().enumerate().map(|(index, case)| format!("r{index} : NOT ({case});\n")).collect();
    let probe = "absent : OPTIONAL node; size : anything; nodes : LIST OF node; tone : shade; bits : BINARY; page : sheet;";
    let schema =
        format!("SCHEMA s; {DECLARATIONS} ENTITY probe; {probe} WHERE {rules} END_ENTITY; END_SCHEMA;");
    let findings = validate(&with_schema(&schema), "S", DATA).findings;
    let is_true = |index| {
        findings.iter().any(|finding| {
            finding.code.name == "where-rule" && finding.details["rule"] == format!("probe.r{index}")
        })
    };
    let untrue: Vec<_> =
        cases.iter().enumerate().filter(|&(index, _)| !is_true(index)).map(|(_, case)| case).collect();
    assert!(untrue.is_empty() && findings.len() == cases.len(), "{untrue:#?}");
}

#[test]
fn logic_has_three_values() {
    assert_true(&[
        "(absent.weight > 1) = UNKNOWN",
        "(UNKNOWN AND FALSE) = FALSE",
        "(UNKNOWN OR TRUE) = TRUE",
        "(TRUE XOR UNKNOWN) = UNKNOWN",
        "TRUE XOR TRUE XOR TRUE",
        "(NOT UNKNOWN) = UNKNOWN",
        "{FALSE < UNKNOWN < TRUE}",
        "{3 < 2 <= ?} = UNKNOWN",
        "NOT EXISTS(SIZEOF(absent.probes) + 1)",
        "(? IN [1]) = UNKNOWN",
        "(2 IN [1, ?]) = UNKNOWN",
        "NVL(absent, nodes[2]) :=: nodes[2]",
    ]);
}

#[test]
fn numbers() {
    assert_true(&[
        "2 + 3 * 4 ** 2 - 1 = 49",
        "7 / 2 = 3.5",
        "[7 DIV 2, 7 MOD 2, -7 DIV 2, -7 MOD 2] = [3, 1, -4, 1]",
        "NOT (EXISTS(1 / 0) OR EXISTS(1 MOD 0) OR EXISTS(SQRT(-1)) OR EXISTS(LOG(0)))",
        "9223372036854775807 + 1 > 9.E18",
        "[ABS(-3), SQRT(16), LOG10(1000) + 0.5 > 3, LOG2(8), EXP(0), LOG(CONST_E)] = [3, 4, TRUE, 3, 1, 1]",
        "[SIN(0), COS(0), TAN(0), ASIN(1), ACOS(1), ATAN(-2, 0), ATAN(1, 1)] = [0, 1, 0, PI / 2, 0, -PI / 2, PI / 4]",
        "ODD(dozen + 1) AND NOT ODD(dozen)",
        "size = 2.5",
    ]);
}

#[test]
fn strings_and_binaries() {
    assert_true(&[
        "'ab' < 'b'",
        "chosen(tone) + '!' = 'light!'",
        "chosen(dark)[2:3] + chosen(?)[1] = 'tho'",
        "LENGTH(\"000000E400000062\") = 2",
        "'Ab7 x' LIKE '^@# ?'",
        "('one two' LIKE '$ t*') AND ('a#' LIKE '!#\\#') AND NOT ('abc' LIKE 'a*b')",
        "[VALUE('12'), VALUE('-1.5E1')] = [12, -15]",
        "NOT EXISTS(VALUE('inf'))",
        "[FORMAT(10, '+7I'), FORMAT(-1.256, '07.2F'), FORMAT(1234.5, '9.2E')] = ['    +10', '-001.26', ' 1.23E+03']",
        "[FORMAT(7123.456, '###,###.##'), FORMAT(-5, '(##)')] = ['  7,123.46', '( 5)']",
        "(bits = %010) AND (BLENGTH(bits + %1) = 4) AND (bits[2] = %1)",
        "(pale < tone) AND (tone = shade.mid)",
    ]);
}

#[test]
fn aggregates() {
    assert_true(&[
        "[1 : 2, 3] = [1, 1, 3]",
        "as_set([1, 2, 2]) + [3, 1] = [3, 2, 1]",
        "SIZEOF(as_bag([1, 2, 2]) + 2 - 1) = 3",
        "as_bag([1, 2, 2, 3]) * [2, 2, 2, 4] = [2, 2]",
        "SIZEOF([2, 2] * as_set([2])) = 1",
        "(as_set([1]) <= as_set([2, 1])) AND NOT (as_bag([1]) >= as_bag([1, 1]))",
        "[[1, 2]] + [3, 4] = [[1, 2], [3, 4]]",
        "[LOINDEX(shifted([5, 6], 0)), HIINDEX(shifted([5, 6], 0)), shifted([5, 6], 0)[1]] = [0, 1, 6]",
        "[LOBOUND(nodes), HIBOUND(shifted([5, 6], 3))] = [0, 4]",
        "NOT (EXISTS(nodes[4]) OR EXISTS(nodes[0]) OR EXISTS(HIBOUND(nodes)))",
        "QUERY(n <* [1, 2, 3] | SIZEOF(QUERY(m <* [1, 2, 3] | m > n)) = 1) = [2]",
        "VALUE_IN(nodes, node(4)) AND NOT (node(4) IN nodes)",
        "VALUE_UNIQUE([1, 2]) AND NOT VALUE_UNIQUE(nodes)",
    ]);
}

#[test]
fn entities() {
    assert_true(&[
        "[nodes[1].twice, nodes[2].weight, nodes[2]\\node.twice] = [8, 100, 200]",
        "NOT (EXISTS(nodes[1]\\heavy) OR EXISTS(nodes[1].mark))",
        "(nodes[1] = node(4)) AND (nodes[1] :<>: node(4)) AND (nodes[1] <> nodes[2])",
        "(node(1) || marked('m')) = marked(1, 'm')",
        "TYPEOF(node(1) || marked('m') || tinted(dark)) >= ['S.MARKED', 'S.TINTED']",
        "[SIZEOF(nodes[1].probes), SIZEOF(nodes[1].mentions)] = [1, 2]",
        "(USEDIN(nodes[2], 'S.PROBE.' + 'NODES') = [SELF]) AND (SIZEOF(USEDIN(nodes[2], '')) = 1)",
        "SIZEOF(USEDIN(nodes[2], 'S.PROBE.ABSENT')) + SIZEOF(USEDIN(nodes[2], chosen(?))) = 0",
        "ROLESOF(nodes[1]) = ['S.PROBE.NODES']",
    ]);
}

#[test]
fn types_include_supertypes_and_selects() {
    assert_true(&[
        "TYPEOF(nodes[2]) = ['S.HEAVY', 'S.NODE', 'S.AMOUNT', 'S.ANYTHING']",
        "TYPEOF(size) = ['S.GAP', 'S.SPAN', 'S.AMOUNT', 'S.ANYTHING', 'REAL', 'NUMBER']",
        "('S.SPAN' IN TYPEOF(size)) AND ('s.anything' IN TYPEOF(tone)) AND NOT ('OTHER.SPAN' IN TYPEOF(size))",
        "('S.' + chosen(?)[4:3] IN TYPEOF(size)) = UNKNOWN",
        "('LIST' IN TYPEOF(nodes)) AND ('INTEGER' IN TYPEOF(dozen)) AND (SIZEOF(TYPEOF(absent)) = 0)",
    ]);
}

#[test]
fn algorithms() {
    assert_true(&["factorial(5) = 120", "looped = [0, 9, 5, 3, 8]", "edited(nodes[1]) = [2, 3, 6, 18, 4]"]);
}

#[test]
fn a_rule_without_end_is_neither_passed_nor_broken() {
    let schema = "SCHEMA s;
        ENTITY link; next : link; DERIVE depth : INTEGER := next.depth + 1;
        WHERE cyclic : depth < 0; recursive : down(SELF); endless : spin; nesting : nest; equal : SELF <> next; plain : FALSE;
        END_ENTITY;
        FUNCTION down(l : link) : BOOLEAN; RETURN (down(l.next)); END_FUNCTION;
        FUNCTION spin : BOOLEAN; LOCAL t : STRING := 'x'; END_LOCAL; REPEAT; t := t + t; END_REPEAT; END_FUNCTION;
        FUNCTION nest : BOOLEAN; LOCAL a : GENERIC; END_LOCAL; REPEAT; a := [a]; END_REPEAT; END_FUNCTION;
        END_SCHEMA;";
    let findings = validate(&with_schema(schema), "S", "#1=LINK(#2);\n#2=LINK(#1);").findings;
    let each =
        ["not-evaluated", "not-evaluated", "not-evaluated", "not-evaluated", "not-evaluated", "where-rule"];
    assert_eq!(codes(&findings), [each, each].concat());
    assert!(!findings[0].is_error() && findings[0].message.contains("depends on itself"));
    assert!(findings[1].message.contains("recurses") && findings[2].message.contains("steps"));
}

#[test]
fn a_part_of_an_array_a_string_or_a_binary_is_assigned() {
    assert_true(&[
        "filled[3] = [6, 7]",
        "(LOINDEX(filled) = 2) AND (HIINDEX(filled) = 4) AND NOT EXISTS(filled[4])",
        "patched('abcd', 2, 2) = 'aXYcd'",
        "patched('abcd', 1, 3) = 'XYd'",
        "flipped(%100) = %110",
    ]);
}

#[test]
fn bounds_may_be_computed() {
    assert_true(&["HIBOUND(page.cells) = 3", "HIBOUND(page.cells[1]) = 1", "page.cells[1][0] = 8"]);
}

#[test]
fn only_a_select_tells_equal_values_of_two_types_apart() {
    assert_true(&[
        "page.wide IN [page.steep]",
        "[page.wide] = [page.steep]",
        "SIZEOF([page.wide] - page.steep) = 0",
        "NOT (page.first IN [page.second])",
        "(page.wide IN [page.first]) AND NOT (page.wide IN [page.second])",
        "SIZEOF(angles(page.wide, page.steep)) = 2",
    ]);
}

#[test]
fn an_assignment_without_a_place_is_never_a_pass() {
    for statement in [
        "items[3] := 1",
        "items[?] := 1",
        "unset[1] := 1",
        "word[4] := 'x'",
        "nobody.n := 1",
        "REMOVE(items, 3)",
    ] {
        let schema = format!(
            "SCHEMA s; ENTITY e; n : INTEGER; WHERE holds : run; END_ENTITY; FUNCTION run : BOOLEAN;
            LOCAL items : LIST OF INTEGER := [1, 2]; unset : LIST OF INTEGER; word : STRING := 'abc'; nobody : e; END_LOCAL;
            {statement}; RETURN (TRUE); END_FUNCTION; END_SCHEMA;"
        );
        assert_eq!(
            codes(&validate(&with_schema(&schema), "S", "#1=E(1);").findings),
            ["not-evaluated"],
            "{statement}"
        );
    }
}
