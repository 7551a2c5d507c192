//! `chartgen plot`: what it chooses for files of many shapes, and its flags.

use serde_json::{Value, json};

use crate::support::{AssertExt, Project, texts};

const ORDERS: &str = "id,date,region,amount\n1,2024-01-05,North,10\n2,2024-01-05,North,20\n3,2024-01-20,South,5\n\
    4,2024-02-03,North,7\n5,2024-02-03,North,1\n6,2024-03-09,South,2\n7,2024-03-10,South,4\n";

/// A header, and a line for each number below `count`.
fn rows(header: &str, count: usize, line: impl Fn(usize) -> String) -> String {
    std::iter::once(header.to_owned()).chain((0..count).map(line)).map(|line| line + "\n").collect()
}

/// Whole numbers below 1000 that follow no pattern.
fn noise(index: usize) -> usize {
    (index * index * 7919 + index * 104_729 + 17) % 997
}

/// The day of 2023 with this number, in months of 28 days.
fn day(index: usize) -> String {
    format!("2023-{:02}-{:02}", index / 28 % 12 + 1, index % 28 + 1)
}

/// Asserts what a bare `plot` chooses for piped data, and that those flags draw the same picture.
#[track_caller]
fn assert_chooses(data: &str, flags: &str) {
    let project = Project::new();
    let bare = project.run_with_input("plot --no-system-fonts", data).success();
    assert_eq!(bare.stderr_text(), format!("chose {flags}\n"));
    let again = project.run_with_input(&format!("plot --no-system-fonts {flags}"), data).success();
    assert_eq!(again.stderr_text(), bare.stderr_text());
    assert_eq!(again.stdout_text(), bare.stdout_text());
}

/// The `[x, y]` of each datum in the spec that `plot` writes for these flags.
#[track_caller]
fn plotted(data: &str, flags: &[&str]) -> Value {
    let project = Project::new();
    let run = project.write("data.txt", data).command("plot data.txt --spec").args(flags).assert().success();
    let listed = project.write("spec.yaml", run.stdout_text()).plotted();
    listed.as_array().unwrap().iter().map(|datum| json!([datum["x"], datum["y"]])).collect()
}

#[test]
fn indexes_ids_and_coordinates_are_skipped() {
    assert_chooses(",Date,price\n0,2024-01-01,31\n1,2024-01-02,28\n2,2024-01-03,35\n", "--type line -x Date -y price");
    assert_chooses(
        "rownames,store_id,lat,town,staff\n1,17,51.5,Ayr,4\n2,93,52.1,Ely,9\n",
        "--type bar -x town -y staff",
    );
    assert_chooses(&rows("id,mass", 80, |row| format!("{row},{}", noise(row))), "--type histogram -x mass");
}

#[test]
fn like_columns_become_series() {
    let regions = "Date,North,South,East\n2024-01-01,1,5,9\n2024-01-02,2,6,7\n2024-01-03,3,4,8\n";
    assert_chooses(regions, "--type line -x Date -y North,South,East");
    let weather = "date,wind,temp_max,temp_min\n2024-01-01,4,9,3\n2024-01-02,6,8,1\n2024-01-03,5,11,2\n";
    assert_chooses(weather, "--type line -x date -y temp_max,temp_min");
    assert_chooses("epoch,loss,tokens\n1,0.9,9000\n2,0.5,18000\n3,0.4,27000\n", "--type line -x epoch -y loss");
}

#[test]
fn nested_fields_are_found() {
    let line = |time: &str, value| format!("{{\"metric\":\"dur\",\"data\":{{\"time\":{time},\"value\":{value}}}}}\n");
    let data = line("\"2024-08-21T10:00:00Z\"", 5) + &line("\"2024-08-21T10:00:01Z\"", 7);
    assert_chooses(&data, "--type line -x data.time -y data.value");
    let data = line("1704067200", 5) + &line("1704153600", 7);
    assert_eq!(plotted(&data, &[]), json!([["2024-01-01", 5], ["2024-01-02", 7]]));
}

#[test]
fn years_that_stand_as_columns_are_unpivoted() {
    let data = "Country,Code,2019,2020,2021\nAland,ALA,1,2,3\nBland,BLA,4,,6\n";
    assert_chooses(data, "--type line -x year -y value --series Country");
    assert_eq!(plotted(data, &["-y", "2021"]), json!([["Aland", 3], ["Bland", 6]]));
    assert_eq!(plotted(r#"{"apples": 3, "pears": 5}"#, &[]), json!([["apples", 3], ["pears", 5]]));
}

#[test]
fn dates_are_made_from_numbers() {
    let months = json!([["2023-12-01", 4], ["2024-01-01", 6]]);
    assert_eq!(plotted("year,month,births\n2023,12,4\n2024,1,6\n", &[]), months);
    assert_eq!(plotted("year,month,births\n2023,December,4\n2024,January,6\n", &[]), months);
    assert_eq!(plotted("timestamp,load\n1701388800,4\n1704067200,6\n", &[]), months);
    assert_eq!(plotted("1701388800000 4\n1704067200000 6\n", &[]), months);
}

#[test]
fn repeated_dates_are_summed_or_averaged_by_a_period() {
    let events = |name: &str| rows(&format!("date,{name}"), 672, |row| format!("{},{}", day(row / 2), noise(row)));
    assert_chooses(&events("amount"), "--type line -x week:date -y sum:amount");
    assert_chooses(&events("delay"), "--type line -x week:date -y mean:delay");
    let sums = json!([["2024-01-01", 35], ["2024-02-01", 8], ["2024-03-01", 6]]);
    assert_eq!(plotted(ORDERS, &["-x", "month:date", "-y", "sum:amount"]), sums);
    assert_eq!(plotted(ORDERS, &["-x", "month:date"]), sums);
}

#[test]
fn text_alone_is_counted() {
    assert_chooses("who,pet\nAl,cat\nBo,dog\nCy,dog\nDi,dog\n", "--type bar -x pet -y count --sort descending");
    let birds = "kind,length\ntit,11\ntit,12\nowl,35\n";
    assert_eq!(plotted(birds, &["--type", "pie"]), json!([["tit", 2], ["owl", 1]]));
    assert_eq!(plotted("cat\ndog\ndog\ncat\ncat\n", &[]), json!([["cat", 3], ["dog", 2]]));
}

#[test]
fn only_the_largest_of_many_are_kept_and_the_chart_says_so() {
    let towns = rows("town,people", 50, |row| format!("Town {row},{}", noise(row)));
    assert_chooses(&towns, "--type bar -x town -y people --top 20 --horizontal");
    Project::new().run_with_input("plot", &towns).says("The 20 largest of 50");
    assert_eq!(plotted(&towns, &["--top", "all"]).as_array().unwrap().len(), 50);
    let panel = rows("firm,year,staff", 60, |row| format!("Firm {},{},{}", row / 5, 2000 + row % 5, noise(row)));
    assert_chooses(&panel, "--type line -x year -y staff --series firm --top 8");
    let slices = plotted(&towns, &["--type", "pie"]);
    let total: f64 = slices.as_array().unwrap().iter().map(|slice| slice[1].as_f64().unwrap()).sum();
    assert_eq!(total, (0..50).map(noise).sum::<usize>() as f64);
}

#[test]
fn the_type_suits_the_table() {
    let kind = |row: usize| ["oak", "elm", "ash"][row % 3];
    let trees = rows("kind,girth,height", 90, |row| format!("{},{},{}", kind(row), noise(row), noise(row + 90)));
    assert_chooses(&trees, "--type scatter -x girth -y height --series kind");
    let heights = rows("kind,height", 90, |row| format!("{},{}", kind(row), noise(row)));
    assert_chooses(&heights, "--type boxPlot -x kind -y height --sort descending");
    assert_chooses("date,open,high,low,close\n2024-01-01,2,4,1,3\n2024-01-02,3,5,2,4\n", "--type candlestick -x date");
    let runs = "threads,build,ms\n1,old,9\n2,old,6\n4,old,5\n1,new,7\n2,new,4\n4,new,2\n";
    assert_chooses(runs, "--type line -x threads -y ms --series build");
    assert_chooses("month,sales\nJan,3\nFeb,9\nMar,4\n", "--type bar -x month -y sales");
    assert_chooses("[3, 5, 8]", "--type line -y value");
}

#[test]
fn a_name_alone_does_not_make_a_time() {
    let power = "year,net_generation\n2001,35361\n2002,35991\n2003,36234\n2004,39999\n";
    assert_chooses(power, "--type line -x year -y net_generation");
    assert_chooses("page,load_time\nhome,1800\ncart,2100\nhelp,1250\n", "--type bar -x page -y load_time");
    let towns = "town,thefts,as_of\nAyr,7,2016-10-02\nEly,9,2016-06-30\nRye,2,2016-09-12\nWem,4,2016-09-30\n";
    assert_chooses(towns, "--type bar -x town -y thefts");
}

#[test]
fn a_pattern_in_the_only_measure_does_not_hide_it() {
    assert_chooses(&rows("date,load", 20, |row| format!("{},{}", day(row), row % 5)), "--type line -x date -y load");
    assert_chooses(&rows("date,load", 20, |row| format!("{},{row}", day(row))), "--type line -x date -y load");
    assert_chooses(&rows("load", 50, |row| row.to_string()), "--type line -y load");
    let census = rows("year,age,people", 20, |row| format!("{},{},{}", 2000 + row / 4, row % 4 * 20, noise(row)));
    assert_chooses(&census, "--type line -x year -y sum:people");
}

#[test]
fn a_start_and_an_end_make_bars_between_them() {
    let tasks = "task,start,end\nPlan,2024-01-01,2024-02-01\nBuild,2024-01-20,2024-05-01\n";
    assert_chooses(tasks, "--type bar -x task -y start,end --horizontal");
    Project::new().run_with_input("plot --spec", tasks).says("{type: bar, x: task, y0: start, y: end}");
    let terms = rows("who,start,end", 40, |row| format!("Name {},{},{}", row % 16, day(row * 5), day(row * 5 + 5)));
    assert_chooses(&terms, "--type bar -x who -y start,end --horizontal");
}

#[test]
fn the_output_of_uniq_and_du_is_understood() {
    assert_eq!(plotted("      2 red, dark\n     12 sky blue\n", &[]), json!([["sky blue", 12], ["red, dark", 2]]));
    assert_eq!(plotted("     12 200\n      3 404\n      7 500\n", &[]), json!([["200", 12], ["404", 3], ["500", 7]]));
    assert_eq!(plotted("0\tempty\n4.0K\ta b\n1.2M\tc\n", &[]), json!([["c", 1_200_000], ["a b", 4000], ["empty", 0]]));
    assert_eq!(plotted("4.0K\tonly\n", &[]), json!([["only", 4000]]));
    let svg = Project::new().run_with_input("plot", "4.0K\ta\n1.2M\tb\n").success().stdout_text();
    assert!(texts(&svg).contains(&"Size by name".to_owned()));
}

#[test]
fn the_output_of_git_log_and_ps_is_understood() {
    let log = rows("Mon Mar 4 09:00:00 2024 +0000", 5, |row| format!("Tue Mar 5 09:{row}0:00 2024 +0000"))
        + "Thu Mar 7 10:00:00 2024 +0000\n";
    let days = json!([["2024-03-04", 1], ["2024-03-05", 5], ["2024-03-06", 0], ["2024-03-07", 1]]);
    assert_eq!(plotted(&log, &[]), days);
    let ps = "USER  PID  RSS  TIME COMMAND\nroot    1  900  0:52 /sbin/init\nroot    2    0  0:00 [kthreadd]\n\
        root    3    0  0:00 [idle]\nann    70  300  0:01 sleep 5\n";
    assert_eq!(plotted(ps, &["-x", "COMMAND", "-y", "RSS"])[3], json!(["sleep 5", 300]));
}

#[test]
fn totals_are_not_counted_with_their_parts() {
    let people =
        "place,year,people\nWorld,2020,30\nAyr,2020,10\nEly,2020,20\nWorld,2021,36\nAyr,2021,12\nEly,2021,24\n";
    assert_eq!(plotted(people, &["-x", "year", "-y", "sum:people"]), json!([[2020, 30], [2021, 36]]));
    Project::new().run_with_input("plot", people).says("Without World");
    let of_2021 = plotted(people, &["--type", "pie", "--set", "data.filter.year=2021"]);
    assert_eq!(of_2021, json!([["Ayr", 12], ["Ely", 24]]));

    let line = |row: usize| format!("Town {},{},{}", row / 3, ["Men", "Women", "Total"][row % 3], [1, 2, 3][row % 3]);
    let cube = rows("town,sex,births", 12, line);
    assert_eq!(plotted(&cube, &["-x", "town"])[0], json!(["Town 0", 3]));
    assert_eq!(plotted(&cube, &["-x", "sex", "-y", "sum:births"]), json!([["Women", 8], ["Men", 4]]));
    let news = "section,views\nWorld,5\nSport,9\nArts,2\n";
    assert_eq!(plotted(news, &[]).as_array().unwrap().len(), 3);
    let cereals = "name,fibre\nAll Bran,9\nOats,4\nRice,1\n";
    assert_eq!(plotted(cereals, &[]).as_array().unwrap().len(), 3);
}

#[test]
fn unlike_quantities_in_one_column_are_not_mixed() {
    let line = |row: usize| {
        let (indicator, value) = [("Area", 500), ("Growth", 2)][row % 2];
        format!("Land {},{indicator},{},{value}", row / 2 % 2, 2000 + row / 4)
    };
    let data = rows("country,indicator,year,value", 20, line);
    assert_chooses(&data, "--type line -x year -y value --series country");
    assert!(plotted(&data, &[]).as_array().unwrap().iter().all(|point| point[1] == 500));
    Project::new().run_with_input("plot", &data).says("Only where indicator is Area");
    let line = |row: usize| format!("{},Land {},{},{}", ["F", "T"][row % 2], row / 2 % 3, 2000 + row / 6, row % 2 + 7);
    let sdmx = rows("sex,geo,TIME_PERIOD,OBS_VALUE", 30, line);
    assert!(plotted(&sdmx, &[]).as_array().unwrap().iter().all(|point| point[1] == 8));
}

#[test]
fn a_scatter_shows_the_pair_and_the_class_that_have_structure() {
    let line = |row: usize| {
        let (kind, sex) = (["oak", "elm", "ash"][row % 3], ["f", "m"][row % 2]);
        let girth = row % 3 * 400 + noise(row) / 2;
        format!("{sex},{kind},{},{girth},{}", noise(row * 7 + 500), girth + noise(row + 200) * 2 / 3)
    };
    assert_chooses(&rows("sex,kind,luck,girth,reach", 180, line), "--type scatter -x girth -y reach --series kind");
}

#[test]
fn measures_with_no_structure_give_a_plain_chart() {
    let unrelated = |row: usize| format!("{},{},{}", noise(row), noise(row * 3 + 300), noise(row * 5 + 700));
    assert_chooses(&rows("a,b,c", 300, unrelated), "--type histogram -x a");
    let dated = |row: usize| format!("{},{}", 2000 + row % 13, unrelated(row));
    assert_chooses(&rows("year,a,b,c", 300, dated), "--type bar -x year -y count");
    let rising = |row: usize| format!("{},{},{}", 2000 + row % 13, noise(row), row % 13 * 80 + noise(row * 3 + 300));
    assert_chooses(&rows("year,a,b", 300, rising), "--type line -x year -y mean:b");
}

#[test]
fn a_panel_shows_a_measure_that_changes() {
    let line = |row: usize| format!("Firm {},{},{},{}", row / 6, 2000 + row % 6, row / 6 * 7 + 3, noise(row));
    assert_chooses(&rows("firm,year,area,staff", 24, line), "--type line -x year -y staff --series firm");
    let line =
        |row: usize| format!("Land {},{},{}", row / 6, 2000 + row % 6, [1, 9, 40, 90_000][row / 6] * (9 + row % 6));
    Project::new().run_with_input("plot --spec", &rows("land,year,rate", 24, line)).says("scale: {y: log}");
}

#[test]
fn the_answers_of_a_survey_are_stacked() {
    let answer = |index: usize| ["Agree", "Unsure", "Disagree"][noise(index) % 3];
    let line = |row: usize| (0..5).map(|question| answer(row * 5 + question)).collect::<Vec<_>>().join(",");
    let flags = "--type bar -x item -y count --series response --sort descending --stack";
    assert_chooses(&rows("pay,hours,team,tools,food", 60, line), flags);
}

#[test]
fn the_output_of_ls_and_free_is_understood() {
    let ls = "total 80K\n-rw-r--r-- 1 ann ann 622 Dec 25 01:50 a.md\n-rw-r--r-- 1 ann ann 74K Dec 24 11:02 b.json\n\
        drwxr-xr-x 2 ann ann 4.0K Dec 25 01:50 src\n";
    assert_eq!(plotted(ls, &[]), json!([["a.md", 622], ["b.json", 74_000], ["src", 4000]]));
    let free = "       total   used   free  cache\nMem:     900    400    300    200\nSwap:    100     10     90\n";
    assert_eq!(plotted(free, &["-y", "used"]), json!([["Mem:", 400], ["Swap:", 10]]));
}

#[test]
fn the_habits_of_statistics_offices_are_understood() {
    let line = |row: usize| format!("{}{:02},{}", 2020 + row / 13, row % 13 + 1, if row % 13 == 12 { 60 } else { 5 });
    let months = plotted(&rows("YYYYMM,Value", 26, line), &[]);
    assert_eq!((months.as_array().unwrap().len(), &months[12]), (24, &json!(["2021-01-01", 5])));
    assert_eq!(plotted("month,rain\n01/12/2023,4\n01/01/2024,6\n", &[]), json!([["2023-12-01", 4], ["2024-01-01", 6]]));
    let reply =
        r#"[{"page": 1}, [{"date": "2016", "value": 3}, {"date": "2015", "value": 2}, {"date": "2014", "value": 1}]]"#;
    assert_chooses(reply, "--type line -x date -y value");
    let code = |row: usize| ["WLD", "HIC"].get(row).map_or(format!("C{row}"), |code| code.to_string());
    let lands = rows("land,people", 40, |row| format!("{},{}", code(row), 900 - row * 7));
    assert_eq!(plotted(&lands, &[])[0], json!(["C2", 886]));
}

#[test]
fn a_title_keeps_the_capitals_of_names() {
    Project::new().run_with_input("plot --spec", "Monat,Wert\nJan,3\nFeb,4\n").says("title: Wert by Monat");
}

#[test]
fn a_stray_word_is_a_gap_and_the_chart_says_so() {
    let data = rows("date,depth", 20, |row| format!("{},{}", day(row), if row == 3 { "Unknown" } else { "5" }));
    Project::new()
        .run_with_input("plot --spec", &data)
        .success()
        .says("missing: [Unknown]")
        .says(r#"Without \"Unknown\" in depth"#);
}

#[test]
fn rates_and_stocks_are_not_summed() {
    let data = "town,year,pop,unit_cost\nAyr,2020,10,4\nAyr,2021,20,6\nEly,2020,1,1\nEly,2021,3,3\n";
    assert_eq!(plotted(data, &["-x", "town", "-y", "pop", "--series", "none"]), json!([["Ayr", 15], ["Ely", 2]]));
    assert_eq!(plotted(data, &["-x", "town", "-y", "unit_cost", "--series", "none"]), json!([["Ayr", 5], ["Ely", 2]]));
    assert_eq!(plotted(data, &["-x", "year", "-y", "pop", "--series", "none"]), json!([[2020, 11], [2021, 23]]));
    let halves = "year,month,pop\n2020,early,10\n2020,late,10\n2021,early,12\n2021,late,14\n";
    assert_eq!(plotted(halves, &["-x", "year", "-y", "pop", "--series", "none"]), json!([[2020, 10], [2021, 13]]));
}

#[test]
fn a_partial_period_is_pointed_out() {
    let subtitle = |days: usize| {
        let data = rows("date,sales", days, |row| format!("{},1", day(row)));
        let spec = Project::new().run_with_input("plot --spec -x month:date", &data).success().stdout_text();
        spec.lines().find_map(|line| Some(line.strip_prefix("subtitle: ")?.to_owned()))
    };
    assert_eq!(subtitle(66).as_deref(), Some("The last month is partial"));
    assert_eq!(subtitle(84), None);
}

#[test]
fn events_are_added_up_in_bars() {
    let payment = |row: usize| format!("{},Shop {},-{}.25", day(noise(row) % 336), row % 20, noise(row));
    assert_chooses(&rows("date,payee,amount_eur", 30, payment), "--type bar -x month:date -y sum:amount_eur");
    let entry = |row: usize| {
        let level = if noise(row).is_multiple_of(3) { "error" } else { "info" };
        format!("2024-05-16,10:{:02}:{:02},{level}", row / 20, (row % 20).pow(2) / 7)
    };
    assert_chooses(&rows("Date,Time,Level", 400, entry), "--type bar -x minute:Time -y count --series Level --stack");
}

#[test]
fn a_matrix_is_a_heatmap_and_a_spread_is_no_series() {
    let line = |row: usize| (0..6).fold(format!("Team {row}"), |line, at| format!("{line},{}", noise(row * 6 + at)));
    assert_chooses(&rows("team,a,b,c,d,e,f", 10, line), "--type cell -x name -y team --color-by value");
    assert_chooses("tool,secs,stddev\nold,1.5,0.4\nnew,0.9,0.3\n", "--type bar -x tool -y secs");
}

#[test]
fn numbers_that_were_not_measured_are_skipped() {
    let saved_twice = rows(",Unnamed: 0,temp,day", 20, |row| format!("{row},{row},{},{}", noise(row), day(row)));
    assert_chooses(&saved_twice, "--type line -x day -y temp");
    let town = |row: usize| format!("Town {row},{},{},{}", noise(row) % 50, 2009 + noise(row) % 7, noise(row) * 9);
    assert_chooses(&rows("town,statefips,since,area", 50, town), "--type bar -x town -y area --top 20 --horizontal");
    let player = |row: usize| format!("Player {row},{},{}", 1 + row / 15, noise(row) + 100);
    assert_chooses(
        &rows("player,stint,hits", 16, player),
        "--type bar -x player -y hits --sort descending --horizontal",
    );
    let person =
        |row: usize| format!("{},{},{},{}", row * 3 + row % 2, noise(row), noise(row * 3 + 300), noise(row * 5 + 700));
    assert_chooses(&rows("seqn,a,b,c", 300, person), "--type histogram -x a");
    let week = |row: usize| format!("2023,{},{},{}", row / 4 + 1, row % 4 * 7 + 7, noise(row));
    assert_eq!(plotted(&rows("year,month,day_endofweek,claims", 48, week), &[])[1], json!(["2023-01-14", noise(1)]));
}

#[test]
fn a_measure_is_not_plotted_against_its_complement() {
    let shares = rows("yes,no", 200, |row| format!("{},{}", noise(row), 1000 - noise(row)));
    assert_chooses(&shares, "--type histogram -x yes");
}

#[test]
fn tables_of_bare_numbers_are_lines_or_heatmaps() {
    let wave = |row: usize, length: f64| 5.0 + (row as f64 / length).sin();
    let rates =
        rows("0,1,2", 200, |row| format!("{:.3},{:.3},{:.3}", wave(row, 9.0), wave(row, 14.0), wave(row, 20.0)));
    assert_chooses(&rates, "--type line -y column_0,column_1,column_2");
    let points = plotted(&rates, &[]);
    assert_eq!((points.as_array().unwrap().len(), &points[1]), (600, &json!([1, 5.111])));
    let line = |row: usize| (0..20).map(|at| noise(row * 20 + at).to_string()).collect::<Vec<_>>().join(",");
    assert_chooses(&rows(&line(30), 19, line), "--type cell -x x -y y --color-by value");
}

#[test]
fn many_like_columns_along_ordered_names_are_lines() {
    let line =
        |row: usize| (0..6).fold(format!("{row}0-{row}9y"), |line, at| format!("{line},{}", noise(row * 6 + at)));
    assert_chooses(&rows("ages,a,b,c,d,e,f", 9, line), "--type line -x ages -y a,b,c,d,e,f");
}

#[test]
fn the_two_rows_of_a_header_are_joined() {
    let data = "town,Men,Men,Women,Women\n,young,old,young,old\nAyr,1,2,3,4\nEly,5,6,7,8\nRye,2,3,4,5\n";
    Project::new().run_with_input("plot", data).success().says("-y 'Men young,Men old,Women young,Women old'");
    assert_eq!(plotted(data, &["-y", "Women old"]), json!([["Ayr", 4], ["Ely", 8], ["Rye", 5]]));
}

#[test]
fn answers_that_are_numbers_are_stacked_in_their_order() {
    let line = |row: usize| (0..5).map(|at| (noise(row * 5 + at) % 5 + 1).to_string()).collect::<Vec<_>>().join(",");
    let (data, project) = (rows("pay,hours,team,tools,food", 60, line), Project::new());
    assert_chooses(&data, "--type bar -x item -y count --color-by response --sort descending --stack");
    let spec = project.write("data.csv", &data).run("plot data.csv --spec").success().stdout_text();
    let bars = project.write("spec.yaml", &spec).plotted();
    assert!(bars.as_array().unwrap().iter().all(|bar| (bar["color"] == 1) == (bar["y0"] == 0)), "{bars}");

    let stacked = spec.replace("  - {type: bar", "  - type: stack\n    children:\n      - {type: bar");
    let bars = project.write("spec.yaml", stacked).plotted();
    let on_baseline = bars.as_array().unwrap().iter().filter(|bar| bar["y0"].as_f64().unwrap_or(0.0) == 0.0);
    assert_eq!(on_baseline.count(), 5, "{bars}");
}

#[test]
fn amounts_under_x_are_numbers() {
    assert_eq!(plotted("h,w\n1.5 m,9 kg\n0.5 m,2 kg\n", &[]), json!([[1.5, 9], [0.5, 2]]));
}

#[test]
fn dates_are_read_in_the_locale() {
    let data = "Datum;Betrag\n1. März 2024;3,5\n2. März 2024;4,5\n";
    Project::new().run_with_input("plot --locale de", data).success().says("--type line -x Datum -y Betrag");
}

#[test]
fn any_name_of_a_column_works() {
    for name in ["a.b", "say \"hi\"", "it's", "sum:x", "net: $", "a, b", "count", "(x) => y", "2020", "null", "{y} #1"]
    {
        let data = format!("k,\"{}\",other\np,1,5\nq,2,6\n", name.replace('"', "\"\""));
        assert_eq!(plotted(&data, &["-x", "k", "-y", name, "--sort", "name"]), json!([["p", 1], ["q", 2]]), "{name}");
        assert_eq!(
            plotted(&data, &["-x", "k", "-y", &format!("max:{name}"), "--sort", "name"]),
            json!([["p", 1], ["q", 2]])
        );
        assert_eq!(plotted(&data, &["-y", &format!("{name},other")]).as_array().unwrap().len(), 4, "{name}");
    }
    let project = Project::new();
    project.run_with_input("plot", "day,it's\n2024-01-01,1\n2024-01-02,2\n").says(r"-y 'it'\''s'");
    project.run_with_input("plot --spec -x a -y b --color-by silver", "a,b,silver\n1,2,3\n").says("{column: silver}");
}

#[test]
fn flags_reach_the_spec() {
    let project = Project::new();
    project.write("orders.csv", ORDERS);
    let flags = "-x region -y count --series month:date --stack --horizontal --sort name --top 1 --title Orders";
    let expected = "version: 2\ntype: chart\ntitle: Orders\nsubtitle: The 1 largest of 2\ndata: {file: orders.csv}\n\
        horizontal: true\ntooltip: true\nchildren:\n  - type: stack\n    children:\n      \
        - {type: bar, x: region, y: {count: true}, series: {month: date}, top: 1, sort: name}\n";
    assert_eq!(project.run(&format!("plot orders.csv --spec {flags}")).success().stdout_text(), expected);
    assert_eq!(project.run(&format!("init --data orders.csv {flags}")).success().stdout_text(), expected);
    let drawn = project.run(&format!("plot orders.csv {flags} --width 500")).success().stdout_text();
    assert_eq!(project.write("spec.yaml", expected).run("render spec.yaml --width 500").stdout_text(), drawn);

    project.run("plot orders.csv --spec --facet region --timeline date").says("facet: region\ntimeline: date\n");
    project.run("plot orders.csv --spec -x id -y amount --size amount").says("type: scatter").says("size: amount");
    project.run("plot orders.csv --spec --width 300 --set data.filter.region=North").says("width: 300").says("filter");
}

#[test]
fn it_takes_the_flags_of_render() {
    let project = Project::new();
    let elsewhere = Project::new();
    elsewhere.write("orders.csv", ORDERS);
    let mut command = project.command("plot -q -o a.png --width 300 --height 200");
    assert_eq!(command.arg(elsewhere.path("orders.csv")).assert().success().stderr_text(), "");
    assert_eq!(project.picture("a.png").width(), 300);
    elsewhere
        .run("plot orders.csv --out-dir out -f svg,png --message-format json")
        .success()
        .says(r#""type":"choice""#);
    assert_eq!(elsewhere.list("out"), ["orders.png", "orders.svg"]);
    elsewhere.run("plot orders.csv -f svg -o orders.csv").code(2);
    assert_eq!(elsewhere.text("orders.csv"), ORDERS);
}

#[test]
fn mistakes_get_a_hint() {
    let project = Project::new();
    project.write("orders.csv", ORDERS).write("days.csv", "day,n\n01/02/2024,1\n02/02/2024,2\n");
    for (arguments, message) in [
        ("orders.csv -y amont", "did you mean \"amount\""),
        ("orders.csv -y sum:amont", "did you mean \"amount\""),
        ("orders.csv -y amount,regon", "did you mean \"region\""),
        ("orders.csv -x mnth:date", "did you mean \"month\""),
        ("orders.csv --type pie --size amount", "a pie takes no --size"),
        ("orders.csv -y id,amount --series region", "use --facet"),
        ("order.csv", "did you mean \"orders.csv\""),
        (".", "is a folder"),
        ("", "standard input is empty"),
        ("days.csv", r#"--set 'data.types={"day": "%d/%m/%Y"}'"#),
    ] {
        assert_eq!(project.run(&format!("plot {arguments}")).code(2).says(message).stdout_text(), "");
    }
    project.run("plot days.csv --set data.types.day='%d/%m/%Y'").success().says("chose --type line -x day -y n");
    project.run_with_input("plot", "a,b\n").code(2).says("no rows");
    project.run_with_input("plot -x a -y b", "k,a,b\np,1,\nq,,2\n").code(2).says("no row has both");
}
