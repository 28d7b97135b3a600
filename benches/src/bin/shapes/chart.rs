//! The ratios to logos as a bar chart in SVG.

const LABELS: f64 = 270.0;
const BARS: f64 = 400.0;
const ROW: f64 = 24.0;
const TOP: f64 = 44.0;

pub fn svg(ratios: &[(String, f64)]) -> String {
    let scale = BARS / ratios.iter().map(|(_, ratio)| *ratio).fold(2.0, f64::max);
    let bottom = TOP + ROW * ratios.len() as f64;
    let rows = ratios.iter().zip(0..).map(|((name, ratio), index)| {
        let (y, width) = (TOP + ROW * f64::from(index), ratio * scale);
        let colour = if *ratio < 1.0 { "#d1603d" } else { "#3b7dd8" };
        let name = name.replace('&', "&amp;").replace('<', "&lt;");
        format!(
            "<text x='{}' y='{baseline}' text-anchor='end'>{name}</text>\
             <rect x='{LABELS}' y='{y}' width='{width:.1}' height='17' fill='{colour}'/>\
             <text x='{:.1}' y='{baseline}'>{ratio:.2}</text>\n",
            LABELS - 8.0,
            LABELS + width.max(scale) + 6.0,
            baseline = y + 13.0,
        )
    });
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{}' font-family='sans-serif' font-size='13'>\n\
         <rect width='100%' height='100%' fill='white'/>\n\
         <text x='{LABELS}' y='24' font-weight='bold'>lexgen's speed as a multiple of logos's</text>\n{}\
         <path d='M{x:.1} {}V{bottom}' stroke='black' stroke-dasharray='3'/>\
         <text x='{x:.1}' y='{}' text-anchor='middle'>logos</text>\n</svg>\n",
        LABELS + BARS + 60.0,
        bottom + 28.0,
        rows.collect::<String>(),
        TOP - 6.0,
        bottom + 16.0,
        x = LABELS + scale,
    )
}
