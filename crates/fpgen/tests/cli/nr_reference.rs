//! 5G NR's chain and both RTL cores against other projects' data, which lies in `../shared`.
//! `make test-reference` runs these.

use crate::reference::{SHARED, read, vectors};
use crate::{Desk, number};
use serde_json::Value;
use testbench::{Frame, Options, Simulator, Suite};

const CHAIN_FILES: [&str; 4] = [
    "nr_chain_vectors.jsonl",
    "nr_uci_matlab_vectors.jsonl",
    "nr_control_matlab_vectors.jsonl",
    "nr_over_the_air.jsonl",
];

/// The cells and the broadcast blocks of the first two recordings.
const RECORDED_BLOCKS: [(usize, &str); 2] =
    [(967, "01001011001001010010010101100000"), (309, "00101010011000000001010101000000")];

/// A message, and what is sent for it.
struct Vector {
    options: String,
    message: String,
    sent: String,
    /// Those that were recorded, or else clean ones.
    llrs: Vec<f64>,
}

impl Vector {
    fn new(options: String, message: &str, line: &Value) -> Vector {
        let sent = line["sent"].as_str().unwrap();
        let llrs = match line["llr"].as_array() {
            Some(recorded) => recorded.iter().map(number).collect(),
            None => sent.chars().map(|bit| if bit == '0' { 1.0 } else { -1.0 }).collect(),
        };
        Vector { options, message: message.into(), sent: sent.into(), llrs }
    }

    fn of_chain(line: Value) -> Vector {
        let [channel, payload] = ["channel", "payload"].map(|key| line[key].as_str().unwrap());
        let rnti = line["rnti"].as_u64().filter(|_| channel == "dci").unwrap_or(0);
        let options = format!("--nr {channel} --k {} --e {} --rnti {rnti}", line["a"], line["e"]);
        Vector::new(options, payload, &line)
    }

    fn of_broadcast(line: Value) -> Vector {
        let options = format!("--nr pbch --cell-id {} --l-max {}", line["cell_id"], line["l_max"]);
        Vector::new(options, line["block"].as_str().unwrap(), &line)
    }

    /// Its LLRs as bytes, with a mean magnitude of 8.
    fn bytes(&self) -> Vec<f32> {
        let mean = self.llrs.iter().map(|llr| llr.abs()).sum::<f64>() / self.llrs.len() as f64;
        let scaled = |llr: &f64| (llr * 8.0 / mean).round().clamp(-127.0, 127.0) as f32;
        self.llrs.iter().map(scaled).collect()
    }
}

fn all_vectors() -> Vec<Vector> {
    let mut all = Vec::from_iter(CHAIN_FILES.into_iter().flat_map(vectors).map(Vector::of_chain));
    all.extend(vectors("nr_bch_vectors.jsonl").into_iter().map(Vector::of_broadcast));
    for (line, (cell, block)) in vectors("nr_over_the_air.jsonl").iter().zip(RECORDED_BLOCKS) {
        all.push(Vector::new(format!("--nr pbch --cell-id {cell}"), block, line));
    }
    all
}

#[test]
#[ignore = "reads ../shared"]
fn the_chain_is_that_of_5g_nr() {
    let pattern = read("nr_input_interleaver.txt");
    let pattern: Vec<u8> = pattern.split_whitespace().map(|word| word.parse().unwrap()).collect();
    assert_eq!(pattern, polar::nr::INPUT_PATTERN);
    let desk = Desk::new();
    for Vector { options, message, sent, llrs } in all_vectors() {
        let encoded = desk.run(&format!("echo {message} | fpgen encode {options}"));
        assert_eq!(encoded.trim(), sent, "{options}");
        desk.write("llrs", Value::from(llrs).to_string());
        let decoded =
            desk.run(&format!("fpgen decode {options} --list 8 --float --status -i llrs"));
        assert_eq!(decoded.trim(), format!("{message} ok"), "{options}");
    }
}

#[test]
#[ignore = "reads ../shared"]
fn a_message_for_a_near_rnti_fails_and_any_rnti_names_it() {
    let desk = Desk::new();
    desk.run("fpgen nr -o core");
    let other = format!(
        "-i {SHARED}/inputs/more/dci_for_rnti_4601.txt --nr dci --k 40 --e 108 --design core --status"
    );
    assert!(desk.run(&format!("fpgen decode {other} --rnti 0x4609")).ends_with(" fail\n"));
    assert!(desk.run(&format!("fpgen decode {other} --rnti any")).ends_with(" ok 0x4601\n"));
}

#[test]
#[ignore = "reads ../shared"]
fn every_vector_passes_through_the_decoders_and_the_encoders() {
    let desk = Desk::new();
    desk.run("fpgen nr --profile small --name one_worker -o small");
    desk.run("fpgen nr --axis-out-bytes 4 --name four_workers -o fast");
    let cores = [desk.at("small"), desk.at("fast")];
    let suite = Suite::build(&cores, &Options::new(Simulator::Verilator, 1)).unwrap();
    let mut scenes = [0, 1].map(|index| {
        let design = suite.record(index);
        let design::Architecture::Nr(record) = &design.architecture else { panic!() };
        testbench::nr::Scene::of(design, record)
    });

    let bits = |text: &str| Vec::from_iter(text.bytes().map(|digit| digit - b'0'));
    let all = all_vectors();
    for (number, vector) in all.iter().enumerate() {
        let facts = desk.json(&format!("fpgen construct {} --design small --json", vector.options));
        let word = facts["control_word"].as_str().unwrap().trim_start_matches("0x");
        let control = u64::from_str_radix(word, 16).unwrap();
        let frame = Frame {
            number,
            kind: vector.options.clone(),
            llrs: vector.bytes(),
            decoded: bits(&vector.message),
            crc_ok: Some(true),
            failed: None,
        };
        for scene in &mut scenes {
            scene.push(control, &frame, &frame.decoded, &bits(&vector.sent));
        }
    }
    for (index, scene) in scenes.iter().enumerate() {
        assert_eq!(suite.stream(index, &scene.traffic).unwrap().len(), all.len());
    }
}
