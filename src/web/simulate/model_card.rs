//! Choosing, opening and saving a model.

use std::sync::Arc;

use wasm_bindgen_futures::JsFuture;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use super::chores::{Download, Notice};
use super::session::Document;
use super::{Msg, built_in_document};
use crate::model::{Language, Model, built_in, decode, limits};
use crate::text::{Wording, say};
use crate::web::menu::Menu;

#[derive(Properties, PartialEq)]
pub struct ModelCardProps {
    pub language: Language,
    pub model: Arc<Model>,
    pub document: Document,
    pub own_file: Option<Document>,
    pub send: Callback<Msg>,
}

async fn read(file: File) -> Msg {
    let name = file.name();
    // One byte past the limit is enough for the file to be refused.
    let start = file.slice_with_i32_and_i32(0, limits::FILE_BYTES as i32 + 1);
    let buffer = match start {
        Ok(blob) => JsFuture::from(blob.array_buffer()).await,
        Err(error) => Err(error),
    };
    match buffer.map(|buffer| decode(&js_sys::Uint8Array::new(&buffer).to_vec())) {
        Ok(Ok(text)) => Msg::Open(Document { name, text: text.into(), is_built_in: false }),
        Ok(Err(error)) => Msg::Notify(Some(Notice::Refused { file: name, error })),
        Err(_) => Msg::Notify(Some(Notice::Unreadable { file: name })),
    }
}

#[component]
pub fn ModelCard(props: &ModelCardProps) -> Html {
    let (language, send, picker) = (props.language, &props.send, use_node_ref());
    let titles = use_memo(language, |&language| {
        let title =
            |text: &str| Model::parse(text).map(|model| Wording::new(&model, language).title().to_owned());
        built_in::MODELS.map(|(name, text)| title(text).unwrap_or_else(|_| name.to_owned()))
    });
    let documents: Vec<Document> =
        built_in::MODELS.into_iter().map(built_in_document).chain(props.own_file.clone()).collect();
    let options: Vec<String> =
        titles.iter().cloned().chain(props.own_file.iter().map(|file| file.name.clone())).collect();
    let chosen = documents.iter().position(|document| *document == props.document).unwrap_or(0);
    let on_file = {
        let send = send.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            if let Some(file) = input.files().and_then(|files| files.get(0)) {
                let send = send.clone();
                wasm_bindgen_futures::spawn_local(async move { send.emit(read(file).await) });
            }
            // Otherwise the same file, once mended, could not be opened again.
            input.set_value("");
        }
    };
    let pick = {
        let picker = picker.clone();
        move |_| picker.cast::<HtmlInputElement>().iter().for_each(|input| input.click())
    };
    let title = Wording::new(&props.model, language).title();
    html! {
        <section class="card model">
            <h2>{ say!(language, "model") }</h2>
            <Menu label={say!(language, "model")} {options} {chosen}
                on_choose={send.reform(move |index: usize| Msg::Open(documents[index].clone()))} />
            <p class="remark">{ props.model.description.get(language).unwrap_or(title) }</p>
            <div class="row">
                <button onclick={pick} title={say!(language, "open-hint")}>{ say!(language, "open") }</button>
                <button onclick={send.reform(|_| Msg::Download(Download::Model))} title={say!(language, "save-hint")}>{ say!(language, "save") }</button>
                <button onclick={send.reform(|_| Msg::CheckTies)} title={say!(language, "check-ties-hint")}>{ say!(language, "check-ties") }</button>
            </div>
            <input type="file" ref={picker} hidden=true accept=".toml,.json,.txt" onchange={on_file} />
        </section>
    }
}
