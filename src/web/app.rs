//! The frame around the pages: navigation, language and theme.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use gloo_events::EventListener;
use yew::prelude::*;

use super::browser::{self, document, window};
use super::experiment::ExperimentPage;
use super::palette::Palette;
use super::road::RoadPage;
use super::simulate::SimulatePage;
use crate::model::{Language, Model};
use crate::text::say;

const PAGES: [&str; 3] = ["simulate", "road", "experiment"];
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

/// The model on the stage.
#[derive(Clone)]
pub struct Subject {
    pub name: String,
    pub text: Rc<str>,
    /// As it was opened, and with its sliders where they are.
    pub original: Arc<Model>,
    pub model: Arc<Model>,
    pub station: usize,
}

impl Subject {
    pub fn is_same(&self, other: &Self) -> bool {
        self.original == other.original && self.model.changes_from(&other.model).is_empty()
    }
}

/// Where the Simulate page leaves its model for the Experiment page.
#[derive(Clone, Default)]
pub struct Shelf(Rc<RefCell<Option<Subject>>>);

impl Shelf {
    pub fn put(&self, subject: Subject) {
        self.0.replace(Some(subject));
    }

    pub fn subject(&self) -> Option<Subject> {
        self.0.borrow().clone()
    }
}

impl PartialEq for Shelf {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Properties, PartialEq)]
pub struct PageProps {
    pub shelf: Shelf,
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

#[component]
pub fn App() -> Html {
    let (language, is_dark, refresh) =
        (use_state(preferred_language), use_state(prefers_dark), use_force_update());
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
    let address = window().location().hash().unwrap_or_default();
    let page = PAGES.into_iter().find(|page| address.starts_with(&format!("#/{page}"))).unwrap_or(PAGES[0]);
    let shelf = (*use_memo((), |()| Shelf::default())).clone();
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
            <header>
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
            <SimulatePage view={view.clone()} shelf={shelf.clone()} is_shown={page == "simulate"} />
            <RoadPage view={view.clone()} shelf={shelf.clone()} is_shown={page == "road"} />
            <ExperimentPage {view} {shelf} is_shown={page == "experiment"} />
        </>
    }
}
