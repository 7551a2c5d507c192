//! Links the release binary statically where that is known to work.
//!
//! Loading libraries and relocating the binary take longer than drawing a small chart. Cargo's own switch for this,
//! `crt-static`, cannot be set for one package, so the linker is steered to the static libraries instead.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Set this to keep the usual dynamic, position-independent binary.
const OPT_OUT: &str = "CHARTGEN_DYNAMIC";

/// Puts the code that most runs need side by side. Mapping it from all over the binary costs a sixth of a small chart.
const ORDER_SCRIPT: &str = "assets/link-order.ld";

/// rustc asks for these shared libraries. Linker scripts of their names, found first, answer with static ones.
const STAND_INS: [(&str, &str); 3] = [
    ("libc.so", "GROUP(-l:libc.a -l:libgcc_eh.a -l:libgcc.a)"),
    ("libm.so", "INPUT(-l:libm.a)"),
    ("libgcc_s.so", "INPUT(-l:libgcc_eh.a)"),
];

/// Uses the maths library, a thread and unwinding.
const PROBE: &str = "fn main() {
    let number = (std::env::args().count() as f64).exp();
    assert!(std::thread::spawn(move || panic!(\"{number}\")).join().is_err());
}";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed={ORDER_SCRIPT}");
    println!("cargo::rerun-if-env-changed={OPT_OUT}");
    for argument in static_link_arguments().unwrap_or_default() {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
}

fn static_link_arguments() -> Option<Vec<String>> {
    let setting = |name| env::var(name).unwrap_or_default();
    let is_native_glibc = setting("TARGET") == setting("HOST") && setting("TARGET").ends_with("-linux-gnu");
    // The probe says nothing of a build with flags or a linker of the user's own.
    let is_customised =
        [OPT_OUT, "CARGO_ENCODED_RUSTFLAGS", "RUSTC_LINKER"].iter().any(|name| !setting(name).is_empty());
    if setting("PROFILE") != "release" || !is_native_glibc || is_customised {
        return None;
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR")?);
    STAND_INS.iter().try_for_each(|(name, script)| fs::write(folder.join(name), script)).ok()?;
    let plain = vec![format!("-L{}", folder.to_str()?), "-static".to_owned(), "-no-pie".to_owned()];
    let script = Path::new(&setting("CARGO_MANIFEST_DIR")).join(ORDER_SCRIPT);
    let ordered = [&plain[..], &[format!("-T{}", script.to_str()?)]].concat();
    [ordered, plain].into_iter().find(|arguments| probe(&folder, arguments).is_some())
}

/// `None` unless a small program links with these arguments, and runs.
fn probe(folder: &Path, arguments: &[String]) -> Option<()> {
    let succeed = |command: &mut Command| command.output().ok()?.status.success().then_some(());
    let (source, program) = (folder.join("probe.rs"), folder.join("probe"));
    fs::write(&source, PROBE).ok()?;
    let flags = arguments.iter().map(|argument| format!("-Clink-arg={argument}"));
    succeed(Command::new(env::var_os("RUSTC")?).arg(source).arg("-o").arg(&program).args(flags))?;
    succeed(&mut Command::new(program))
}
