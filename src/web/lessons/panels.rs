//! Showing a lesson's pictures, charts, tables and code.

use std::rc::Rc;

use yew::prelude::*;

use crate::lessons::{Body, CodeLine, Panel, Picture, Row, Shape};
use crate::web::app::View;
use crate::web::chart_view::ChartView;

/// The style sheet has a class for each tone, paint and anchor.
fn class(name: impl std::fmt::Debug) -> String {
    format!("{name:?}").to_lowercase()
}

fn picture(picture: &Picture, title: &str) -> Html {
    let shape = |shape: &Shape| match shape {
        Shape::Path(path, tone, paint) => {
            html! { <path d={path.clone()} class={format!("tone-{} {}", class(tone), class(paint))} /> }
        }
        Shape::Text((x, y), text, tone, anchor) => html! {
            <text x={format!("{x:.1}")} y={format!("{y:.1}")} text-anchor={class(anchor)} class={format!("tone-{}", class(tone))}>{ text }</text>
        },
    };
    html! {
        <div class="canvas-box">
            <svg class="picture" viewBox={format!("0 0 {} {}", picture.width, picture.height)} role="img" aria-label={title.to_owned()}>
                { for picture.shapes.iter().map(shape) }
            </svg>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct TableProps {
    headings: Vec<String>,
    rows: Vec<Row>,
}

/// It keeps its new row in view.
#[component]
fn Table(props: &TableProps) -> Html {
    let scroller = use_node_ref();
    let (node, ends_new) = (scroller.clone(), props.rows.last().is_some_and(|row| row.is_new));
    use_effect(move || {
        node.cast::<web_sys::Element>()
            .filter(|_| ends_new)
            .inspect(|own| own.set_scroll_top(own.scroll_height()));
    });
    html! {
        <div class="scroller" ref={scroller} tabindex="0">
            <table>
                <thead><tr>for heading in &props.headings { <th scope="col">{ heading }</th> }</tr></thead>
                <tbody>
                    for row in &props.rows {
                        <tr class={row.is_new.then_some("new")}>for cell in &row.cells { <td>{ cell }</td> }</tr>
                    }
                </tbody>
            </table>
        </div>
    }
}

fn code_line(line: &CodeLine) -> Html {
    html! {
        <li class={(!line.badges.is_empty()).then_some("lit")}>
            <code>{ &line.code }</code>
            for badge in &line.badges { <b>{ badge }</b> }
        </li>
    }
}

pub fn panel(Panel { title, body }: &Panel, view: &View) -> Html {
    let heading = html! { <h3>{ title }</h3> };
    let inside = match body {
        Body::Chart(chart) => {
            return html! { <ChartView view={view.clone()} chart={Rc::new(chart.clone())} name={title.clone()}>{ heading }</ChartView> };
        }
        Body::Picture(own) => picture(own, title),
        Body::Table(headings, rows) => html! { <Table headings={headings.clone()} rows={rows.clone()} /> },
        Body::Code(lines) => {
            html! { <ol class="code scroller" tabindex="0">{ for lines.iter().map(code_line) }</ol> }
        }
    };
    html! { <section class="card">{ heading }{ inside }</section> }
}
