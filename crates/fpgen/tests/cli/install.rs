//! Each way to install gives an fpgen that needs nothing of the repository: `make test-install`.

use crate::Desk;

/// The README's way.
pub const FROM_CHECKOUT: &str = "cargo install --locked --path crates/fpgen";

/// Installs unoptimised, with one folder for what is compiled, and tries the result.
fn installs(desk: &Desk, command: &str) {
    let quickly =
        "export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_TARGET_DIR=\"$ROOT/target/install\"; HERE=$PWD";
    desk.run(&format!("{quickly}; {command} --debug --root \"$HERE/installed\""));
    let log = desk.run(
        "rm -rf unpacked; mkdir empty; cd empty; PATH=$PWD/../installed/bin:$PATH
         fpgen unroll --k 20 --e 30 --construction plain --ranking nr -o out
         fpgen sim out --simulator icarus; fpgen sim out --frames 50; fpgen synth out --generic",
    );
    assert!(desk.at("installed/bin/fpgen").exists() && log.matches("PASS").count() == 2, "{log}");
}

#[test]
#[ignore = "compiles fpgen again"]
fn from_the_checkout() {
    installs(&Desk::new(), &format!("cd \"$ROOT\"; {FROM_CHECKOUT}"));
}

#[test]
#[ignore = "compiles fpgen again"]
fn from_a_git_url() {
    installs(&Desk::new(), "cargo install --locked --git \"file://$ROOT\" fpgen");
}

#[test]
#[ignore = "compiles fpgen again"]
fn from_the_packaged_crates() {
    let script = r#"(cd "$ROOT"; cargo package --workspace --exclude fpgen-python --no-verify --allow-dirty --exclude-lockfile --target-dir "$HERE/packed")
        mkdir unpacked; cd unpacked
        for file in ../packed/package/*.crate; do tar xzf "$file"; done
        for folder in fpgen-[a-z]*; do patches+=(--config "patch.crates-io.${folder%-*}.path='$PWD/$folder'"); done
        cp "$ROOT/Cargo.lock" fpgen-[0-9]*/
        cargo install --path fpgen-[0-9]* "${patches[@]}""#;
    installs(&Desk::new(), script);
}

/// The wheel has the module and the command, and needs no Rust.
fn pip_installs(source: &str) {
    let desk = Desk::new();
    desk.run(&format!(
        "export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_TARGET_DIR=\"$ROOT/target/install\" MATURIN_PEP517_ARGS='--profile dev'
         python3 -m venv own; own/bin/pip install --quiet {source}"
    ));
    let log = desk.run(
        "PATH=$PWD/own/bin:/usr/bin:/bin; fpgen unroll --n 16 --k 8 -o out; fpgen sim out --simulator icarus
         python -c 'import fpgen; print(fpgen.Code(design=\"out\").decode([9] * 16).bits.sum(), fpgen.__file__)'; cat own/lib/*/site-packages/fpgen-*/WHEEL",
    );
    assert!(
        log.contains("PASS")
            && log.contains("0 /")
            && log.contains("own/lib")
            && log.contains("abi3"),
        "{log}"
    );
}

#[test]
#[ignore = "compiles fpgen again"]
fn pip_from_the_checkout() {
    pip_installs("\"$ROOT\"");
}

#[test]
#[ignore = "compiles fpgen again"]
fn pip_from_a_git_url() {
    pip_installs("\"git+file://$ROOT\"");
}

#[test]
#[ignore = "compiles fpgen again"]
fn pip_from_the_source_package() {
    pip_installs(
        "maturin; maturin=$PWD/own/bin/maturin; (cd \"$ROOT\"; \"$maturin\" sdist -o \"$OLDPWD\"); own/bin/pip install --quiet ./*.tar.gz",
    );
}
