//! The frame around the pages: navigation, language and theme.

use std::rc::Rc;

use gloo_events::EventListener;
use yew::prelude::*;

use super::browser::{self, document, window};
use super::data::DataPage;
use super::edit::EditPage;
use super::experiment::ExperimentPage;
use super::lessons::LessonsPage;
use super::palette::Palette;
use super::road::RoadPage;
use super::shelf::{Banner, Shelf};
use super::simulate::SimulatePage;
use crate::model::Language;
use crate::playback::Link;
use crate::text::say;

const PAGES: [&str; 6] = ["simulate", "edit", "data", "experiment", "road", "lessons"];
const LANGUAGE_KEY: &str = "eventscope.language";
const THEME_KEY: &str = "eventscope.theme";

/// How everything is to be shown. A page draws itself again when this changes.
#[derive(Clone, PartialEq)]
pub struct View {
    pub language: Language,
    pub palette: Rc<Palette>,
    /// The window's width and height, and its pixel ratio.
    window: [f64; 3],
}

#[derive(Properties, PartialEq)]
pub struct PageProps {
    pub shelf: Shelf,
    /// The shelf's, so that a page hears of each change to it.
    pub revision: u64,
    /// What the address holds. A page takes it up once.
    pub link: Option<Rc<Link>>,
    pub view: View,
    /// A page that is not on show keeps its run, and waits.
    pub is_shown: bool,
}

fn preferred_language() -> Language {
    let tag = browser::stored(LANGUAGE_KEY).or_else(|| window().navigator().language()).unwrap_or_default();
    if tag.starts_with("zh") { Language::Chinese } else { Language::English }
}

fn prefers_dark() -> bool {
    browser::stored(THEME_KEY)
        .map_or_else(|| browser::matches_media("(prefers-color-scheme: dark)"), |theme| theme == "dark")
}

fn theme_name(is_dark: bool) -> &'static str {
    if is_dark { "dark" } else { "light" }
}

fn set_on_root(attribute: &str, value: &str) {
    if let Some(root) = document().document_element() {
        let _ = root.set_attribute(attribute, value);
    }
}

/// The link in the address, if it has a sound one.
#[hook]
fn use_link(address: &str, query: &str, is_embedded: bool, shelf: &Shelf) -> Option<Rc<Link>> {
    let packed = query.split('&').find_map(|option| option.strip_prefix("link=")).map(str::to_owned);
    let link =
        use_memo(packed.clone(), |packed| packed.as_deref().map(|packed| Link::unpack(packed).map(Rc::new)));
    let (shelf, address, error) =
        (shelf.clone(), address.to_owned(), link.as_ref().clone().and_then(Result::err));
    use_effect_with(packed, move |packed| {
        // Left in the address, it would replace the user's later work at the next reload.
        if packed.is_some() && !is_embedded {
            let _ = window()
                .history()
                .and_then(|history| history.replace_state_with_url(&Default::default(), "", Some(&address)));
            shelf.refresh();
        }
        error.inspect(|&error| shelf.announce(Some(Banner::BadLink(error))));
    });
    link.as_ref().clone()?.ok()
}

#[component]
pub fn App() -> Html {
    let (language, is_dark, refresh) =
        (use_state(preferred_language), use_state(prefers_dark), use_force_update());
    let on_change = refresh.clone();
    use_effect_with((), move |()| {
        let listeners = ["hashchange", "resize"].map(|event| {
            let refresh = refresh.clone();
            EventListener::new(&window(), event, move |_| refresh.force_update())
        });
        move || drop(listeners)
    });
    use_effect_with(*language, |language| set_on_root("lang", language.tag()));
    let palette = use_memo(*is_dark, |&is_dark| {
        set_on_root("data-theme", theme_name(is_dark));
        Palette::from_style_sheet()
    });

    let size = [window().inner_width(), window().inner_height()]
        .map(|size| size.ok().and_then(|size| size.as_f64()).unwrap_or(0.0));
    let view =
        View { language: *language, palette, window: [size[0], size[1], window().device_pixel_ratio()] };
    let fragment = window().location().hash().unwrap_or_default();
    let (address, query) = fragment.split_once('?').unwrap_or((&fragment, ""));
    let is_embedded = query.split('&').any(|option| option == "embed");
    let page = PAGES.into_iter().find(|page| address.starts_with(&format!("#/{page}"))).unwrap_or(PAGES[0]);
    let shelf =
        (*use_memo((), |()| Shelf::new(!is_embedded, Callback::from(move |()| on_change.force_update()))))
            .clone();
    let link = use_link(address, query, is_embedded, &shelf);
    let props = |name: &str| PageProps {
        shelf: shelf.clone(),
        revision: shelf.revision(),
        link: link.clone(),
        view: view.clone(),
        is_shown: page == name,
    };
    let other = if *language == Language::English { Language::Chinese } else { Language::English };
    let switch_language = move |_| {
        browser::store(LANGUAGE_KEY, other.tag());
        language.set(other);
    };
    let was_dark = *is_dark;
    let switch_theme = move |_| {
        browser::store(THEME_KEY, theme_name(!was_dark));
        is_dark.set(!was_dark);
    };
    let theme_label = say!(view.language, if was_dark { "theme-light" } else { "theme-dark" });
    html! {
        <>
            <header class={is_embedded.then_some("embedded")}>
                <h1>{ "Eventscope" }</h1>
                <nav>
                    for name in PAGES {
                        <a href={format!("#/{name}")} aria-current={(name == page).then_some("page")}>
                            { say!(view.language, format!("page-{name}")) }
                        </a>
                    }
                </nav>
                <button lang={other.tag()} onclick={switch_language}>{ say!(other, "language-name") }</button>
                <button aria-label={theme_label.clone()} title={theme_label} onclick={switch_theme}><i class="icon contrast" /></button>
            </header>
            { shelf.banner(view.language) }
            <SimulatePage ..props("simulate") />
            <EditPage ..props("edit") />
            <DataPage ..props("data") />
            <ExperimentPage ..props("experiment") />
            <RoadPage view={view.clone()} shelf={shelf.clone()} address={address.to_owned()} link={link.clone()} is_shown={page == "road"} />
            <LessonsPage view={view.clone()} shelf={shelf.clone()} address={address.to_owned()} is_shown={page == "lessons"} />
        </>
    }
}
