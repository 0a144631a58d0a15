//! A drop-down list.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub label: String,
    pub options: Vec<String>,
    pub chosen: usize,
    pub on_choose: Callback<usize>,
}

/// As a component it is left alone while the page redraws around it, so it stays open.
#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let select = use_node_ref();
    let (node, chosen) = (select.clone(), props.chosen);
    use_effect(move || {
        node.cast::<HtmlSelectElement>().inspect(|select| select.set_selected_index(chosen as i32));
    });
    let onchange = props.on_choose.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
    html! {
        <select ref={select} aria-label={props.label.clone()} {onchange}>
            for option in &props.options { <option>{ option }</option> }
        </select>
    }
}
