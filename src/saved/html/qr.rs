//! QR codes as SVG.

use qrcodegen::{QrCode, QrCodeEcc};

use super::markup::Markup;

/// The blank border that scanners need, in modules.
const QUIET_ZONE: i32 = 4;

/// `None` if the text is too long for a QR code.
pub fn qr_code_svg(text: &str) -> Option<String> {
    let mut html = Markup::default();
    qr_code(&mut html, text).then(|| html.finish())
}

/// Adds the code if the text fits in one, and says whether it did.
pub(super) fn qr_code(html: &mut Markup, text: &str) -> bool {
    let Ok(code) = QrCode::encode_text(text, QrCodeEcc::Low) else { return false };
    let side = code.size() + 2 * QUIET_ZONE;
    html.raw("<svg class=\"qr-code\" role=\"img\" aria-label=\"QR code of the link\" viewBox=\"");
    html.text(&format!("0 0 {side} {side}")).raw("\" shape-rendering=\"crispEdges\">");
    html.raw("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/><path stroke=\"#000\" d=\"");
    for y in 0..code.size() {
        html.text(&format!("M{QUIET_ZONE} {}.5", y + QUIET_ZONE));
        let row: Vec<_> = (0..code.size()).map(|x| code.get_module(x, y)).collect();
        for run in row.chunk_by(|one, next| one == next) {
            html.text(&if run[0] { format!("h{}", run.len()) } else { format!("m{} 0", run.len()) });
        }
    }
    html.raw("\"/></svg>");
    true
}
