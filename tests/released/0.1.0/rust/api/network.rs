//! Each public item of `tenon-network` 0.1.0, used by its signature.

use tenon_network::codes as _;

fn answer(subject: &tenon_network::Answer) {
    let tenon_network::Answer { .. } = subject;
}

fn answer_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Debug + serde::Serialize + std::fmt::Display>() {}
    implements::<tenon_network::Answer>();
}

fn question(subject: &tenon_network::Question) {
    match subject {
        tenon_network::Question::Summary => {}
        tenon_network::Question::Upstream(field_0) => {
            let _: &String = field_0;
        }
        tenon_network::Question::Downstream(field_0) => {
            let _: &String = field_0;
        }
        tenon_network::Question::Sources(field_0) => {
            let _: &Option<String> = field_0;
        }
        tenon_network::Question::Ancestors(field_0) => {
            let _: &Vec<String> = field_0;
        }
        tenon_network::Question::Disconnected(field_0) => {
            let _: &Vec<String> = field_0;
        }
        tenon_network::Question::Route(field_0, field_1) => {
            let _: &String = field_0;
            let _: &String = field_1;
        }
        tenon_network::Question::Shutoff(field_0) => {
            let _: &String = field_0;
        }
        tenon_network::Question::Locate(field_0) => {
            let _: &String = field_0;
        }
        tenon_network::Question::Within(field_0) => {
            let _: &String = field_0;
        }
        _ => {}
    }
}

fn question_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_network::Question>();
}

fn options(subject: &tenon_network::Options) {
    let tenon_network::Options { architecture, sources, join_ports, data, .. } = subject;
    let _: &Option<std::path::PathBuf> = architecture;
    let _: &Vec<String> = sources;
    let _: &Option<f64> = join_ports;
    let _: &Option<std::path::PathBuf> = data;
}

fn options_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default>() {}
    implements::<tenon_network::Options>();
}

fn network(subject: &tenon_network::Network) {
    let tenon_network::Network { .. } = subject;
}

fn network_write_citygml(
    receiver: &tenon_network::Network,
    out: &mut dyn std::io::Write,
) -> std::io::Result<()> {
    <tenon_network::Network>::write_citygml(receiver, out)
}

fn network_write_gml(
    receiver: &tenon_network::Network,
    answer: Option<&tenon_network::Answer>,
    out: &mut dyn std::io::Write,
) -> std::io::Result<()> {
    <tenon_network::Network>::write_gml(receiver, answer, out)
}

fn network_ask(
    receiver: &tenon_network::Network,
    question: &tenon_network::Question,
) -> Result<tenon_network::Answer, tenon_compiler::Error> {
    <tenon_network::Network>::ask(receiver, question)
}

fn network_open(
    path: &std::path::Path,
    options: &tenon_network::Options,
) -> Result<tenon_network::Network, tenon_compiler::Error> {
    <tenon_network::Network>::open(path, options)
}

fn network_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Debug>() {}
    implements::<tenon_network::Network>();
}

fn no_network() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_network::codes::NO_NETWORK;
}

fn unknown_element() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_network::codes::UNKNOWN_ELEMENT;
}

fn ambiguous_element() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_network::codes::AMBIGUOUS_ELEMENT;
}

fn all() {
    let _: &&[&tenon_compiler::diagnostic::Code] = &tenon_network::codes::ALL;
}
