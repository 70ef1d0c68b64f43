//! The same numbers, held in source code, memory files and the binaries of NumPy and MATLAB.

use crate::Desk;
use serde_json::Value;

const DECODE: &str = "fpgen decode --n 8 --k 4 --construction plain -i";
const LLRS: &str = "9 -7 8 -9 6 -9 2 -8\n-1 -2 3 4 5 6 -7 -8\n";
const INFO: [u8; 8] = [7, 9, 10, 11, 12, 13, 14, 15];
const SET: &str = "fpgen construct --json --n 16 --frozen-means info --frozen-file";
const RANKING: &str = "fpgen construct --json --n 16 --k 8 --construction plain --ranking-file";

fn python(desk: &Desk, script: &str) {
    desk.write("make.py", format!("import numpy as np\nfrom scipy.io import savemat\n{script}"));
    desk.run("python make.py");
}

#[test]
fn frames_load_from_source_code_and_memory_files() {
    let desk = Desk::new();
    let wanted = desk.write("f", LLRS).run(&format!("{DECODE} f"));
    let values: Vec<i8> = LLRS.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let each = |word: &dyn Fn(usize, i8) -> String, between: &str| {
        values.iter().enumerate().map(|(at, &llr)| word(at, llr)).collect::<Vec<_>>().join(between)
    };
    let hex = |_, llr: i8| format!("{:02x}", llr & 31);
    let plain = each(&|_, llr| llr.to_string(), ", ");
    let rows = "9, -7, 8, -9, 6, -9, 2, -8}, /* two */\n  {-1, -2, 3, 4, 5, 6, -7, -8";
    for (name, text) in [
        (
            "a.h",
            format!(
                "#include <stdint.h>\n#define N 8\nstatic const int8_t llr[2][8] = {{{{{rows}}}}};\n"
            ),
        ),
        (
            "a.cpp",
            format!("std::array<float, 16> llr{{{}}};", each(&|_, llr| format!("{llr}.0f"), ", ")),
        ),
        ("a.m", "% 2 frames\nllr = [9 -7 8 -9 ...\n 6 -9 2 -8; -1 -2 3 4 5 6 -7 -8];\n".into()),
        ("b.m", format!("llr = int8([{plain}]);")),
        ("a.py", format!("import numpy as np\nllr = np.array([{plain}], dtype=np.int8)\n")),
        ("a.txt", format!("tensor([{plain}], dtype=torch.int8)")),
        (
            "a.sv",
            format!(
                "logic signed [4:0] llr [0:15] = '{{{}}};",
                each(&|at, llr| format!("5'h{}", hex(at, llr)), ", ")
            ),
        ),
        (
            "b.sv",
            format!(
                "int llr[16] = '{{{}}};",
                each(
                    &|_, llr| format!("{}5'sd{}", if llr < 0 { "-" } else { "" }, llr.abs()),
                    ", "
                )
            ),
        ),
        ("a.vhd", format!("-- 2 frames\nconstant LLR : rom_t(0 to 15) := ({plain});")),
        (
            "b.vhd",
            format!(
                "constant LLR : rom_t := ({});",
                each(&|_, llr| format!("\"{:05b}\"", llr & 31), ", ")
            ),
        ),
        ("a.mem", format!("// LLRs\n@0\n{}\n", each(&hex, "\n"))),
        ("b.mem", each(&|_, llr| format!("{:05b}", llr & 31), "\n")),
        ("a.hex", each(&|_, llr| format!("{llr:02X}"), " ")),
        (
            "a.coe",
            format!(
                "; LLRs\nmemory_initialization_radix = 16;\nmemory_initialization_vector =\n{};",
                each(&hex, ",\n")
            ),
        ),
        (
            "b.coe",
            format!("memory_initialization_radix=10;\nmemory_initialization_vector={plain};"),
        ),
        (
            "a.mif",
            format!(
                "WIDTH=5;\nDEPTH=16;\nADDRESS_RADIX=UNS;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n{}\nEND;",
                each(&|at, llr| format!("{at} : {};", hex(at, llr)), "\n")
            ),
        ),
        ("a.csv", format!("index,llr\n{}", each(&|at, llr| format!("{at},{llr}"), "\n"))),
    ] {
        assert_eq!(desk.write(name, &text).run(&format!("{DECODE} {name}")), wanted, "{text}");
    }
}

#[test]
fn sets_and_rankings_load_from_source_code_and_tables() {
    let desk = Desk::new();
    let order = [15, 14, 13, 11, 7, 12, 10, 9, 6, 5, 3, 8, 4, 2, 1, 0];
    let table: String =
        (0..).zip(order).map(|(at, position)| format!("{at}\t{position}\n")).collect();
    for (command, name, text) in [
        (SET, "a.h", "const int info[8] = { 7, 9, 10, 11,\n 12, 13, 14, 15 };"),
        (SET, "b.h", "static uint16_t INFO_16[] = {0x7, 0x9, 0xA, 0xB, 0xC, 0xD, 0xE, 15u};"),
        (SET, "a.py", "info = (7, 9, 10, 11, 12, 13, 14, 15)"),
        (
            SET,
            "b.py",
            "mask = [False, False, False, False, False, False, False, True,\n False, True, True, True, True, True, True, True]",
        ),
        (SET, "a.m", "info = [7, 9 10 ...\n 11 12 13 14 15];"),
        (SET, "a.v", "localparam [15:0] INFO = 16'b1111_1110_1000_0000;"),
        (SET, "a.txt", "info: 7 9 10 11\n12 13 14 15"),
        (SET, "b.txt", "0000000101111111"),
        (RANKING, "a.tsv", &table),
        (
            RANKING,
            "c.h",
            &format!("int q[16] = {order:?};").replace("= [", "= {").replace("];", "};"),
        ),
    ] {
        let code = desk.write(name, text).json(&format!("{command} {name}"));
        assert_eq!(code["info_positions"], Value::from(INFO), "{text}");
    }
}

#[test]
fn what_numpy_and_scipy_save_loads_as_frames_sets_and_rankings() {
    let desk = Desk::new();
    let wanted = desk.write("f", LLRS).run(&format!("{DECODE} f"));
    python(
        &desk,
        "mask = np.isin(range(16), [7, 9, 10, 11, 12, 13, 14, 15])
order = np.array([15, 14, 13, 11, 7, 12, 10, 9, 6, 5, 3, 8, 4, 2, 1, 0])
for name, array in {'llr': np.loadtxt('f'), 'mask': mask, 'order': order}.items():
    np.save(f'{name}0.npy', array.astype('>i2'))
    np.save(f'{name}1.npy', np.asfortranarray(array.astype('float16')))
    np.save(f'{name}2.npy', array[None])
    np.savez(f'{name}3.npz', array)
    np.savez_compressed(f'{name}4.npz', x=array, snr=2.5)
    savemat(f'{name}5.mat', {'x': array})
    savemat(f'{name}6.mat', {'x': array.astype('int32'), 'note': 'text'}, do_compression=True)
    savemat(f'{name}7.mat', {'x': array.astype('int8')}, oned_as='column')
np.savez('two.npz', llr=np.loadtxt('f'), noise=np.zeros((2, 8)))",
    );
    for file in ["0.npy", "1.npy", "2.npy", "3.npz", "4.npz", "5.mat", "6.mat", "7.mat"] {
        assert_eq!(desk.run(&format!("{DECODE} llr{file}")), wanted, "{file}");
        for line in [format!("{SET} mask{file}"), format!("{RANKING} order{file}")] {
            assert_eq!(desk.json(&line)["info_positions"], Value::from(INFO), "{line}");
        }
    }
    desk.refuses(1, &format!("{DECODE} two.npz"), "noise");
    assert_eq!(desk.run(&format!("{DECODE} two.npz:llr")), wanted);
}

#[test]
fn what_cannot_be_read_as_it_stands_is_refused_at_its_line() {
    let desk = Desk::new();
    for (command, name, text, cause) in [
        (DECODE, "a.m", "\nllr = 2 * [9 -7 8 -9 6 -9 2 -8];", "line 2"),
        (DECODE, "b.m", "llr = [9 -7 8 -9 6 -9 2 -8] / 4;", "/ 4"),
        (DECODE, "a.txt", "array([9, -7, 8, ..., -9, 2, -8])", "line 1"),
        (DECODE, "a.mem", "09\n19\n08\nxx\n06\n17\n02\n18", "line 4"),
        (DECODE, "a.h", "int a[8] = {9, -7, 8, -9,\n 6, LOW, 2, -8};", "line 2"),
        (DECODE, "a.py", "llr = ['01001', '11001', '01000', '10111', 1, 2, 3, 4]", "binary word"),
        (SET, "c.m", "info = [7, 9:n];", "line 1"),
        (SET, "b.h", "int info[8] = {7, 9, 10, 11,\n 12, 13, 14, 16 - 1};", "line 2"),
        (SET, "c.h", "int info[] = {7, 9, 10, 11};\nint other[] = {12, 13, 14, 15};", "line 2"),
    ] {
        desk.write(name, text).refuses(1, &format!("{command} {name}"), cause);
    }
}

#[test]
fn what_is_past_the_limits_is_refused_in_little_memory() {
    let desk = Desk::new();
    desk.write("line.txt", "1 ".repeat(2_000_000)).write("lines.txt", "1\n".repeat(8_000_000));
    desk.write("set.json", format!("{{\"frozen\": [{}0]}}", "0,".repeat(8_000_000)));
    desk.write("array.h", format!("int a[] = {{{}}};", "1,\n".repeat(5_000_000)));
    python(
        &desk,
        "zeros = np.zeros(300_000_000, 'int8')
np.savez_compressed('packed.npz', zeros)
savemat('packed.mat', {'x': zeros}, do_compression=True)",
    );
    for name in ["line.txt", "lines.txt", "set.json", "array.h", "packed.npz", "packed.mat"] {
        desk.refuses(1, &format!("ulimit -v 200000; {SET} {name}"), "limit");
    }
    desk.refuses(1, "ulimit -v 200000; fpgen construct --design set.json", "limit");
}
