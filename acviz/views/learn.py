"""The Learn page."""

from dataclasses import dataclass, replace
from functools import cache, partial

import streamlit as st

from acviz.model.errors import InputError
from acviz.service import links
from acviz.service.lesson_scene import LessonScene, lesson_in_file, lesson_in_link
from acviz.service.visit import Visit
from acviz.teaching.lesson import lesson_title, shipped_lessons
from acviz.teaching.lesson_show import Place
from acviz.views import chrome, pickers
from acviz.views.asking import ask, later
from acviz.views.component import pending_action, play
from acviz.views.export_menu import export_menu
from acviz.views.session import visit

_OWN = ""


@dataclass
class Course:
    scene: LessonScene
    complaint: str = ""


def learn() -> None:
    here = visit()
    with st.container():
        course = _course(here)

    def adopt(scene: LessonScene) -> None:
        moved_on, course.scene = scene.name != course.scene.name, scene
        if moved_on:
            st.rerun()

    with chrome.bar(lambda: export_menu(lambda: course.scene)):
        _controls(course, here)
    if (action := pending_action(here)) and action.action == "practise":
        st.switch_page(chrome.page_named("Practise"))
    play(
        here,
        course.scene,
        adopt,
        link=lambda: course.scene.query_string(),
        notes=lambda: chrome.complaint(course.complaint),
    )


def _course(here: Visit) -> Course:
    if "course" not in st.session_state:
        try:
            st.session_state.course = Course(*ask(partial(lesson_in_link, here.link)))
        except InputError as error:
            st.session_state.course = Course(LessonScene(), links.complaint(error))
        if not here.link.keys() & {"lesson", "lesson-text"}:
            here.restart()
    course: Course = st.session_state.course
    return course


@cache
def _shipped_titles() -> dict[str, str]:
    return {name: f"{n}. {lesson_title(text)}" for n, (name, text) in enumerate(shipped_lessons().items(), 1)}


def _controls(course: Course, here: Visit) -> None:
    def open_lesson(scene: LessonScene) -> None:
        course.scene, course.complaint = scene, ""
        here.restart()

    def refuse(error: InputError) -> None:
        course.complaint = str(error)

    def load() -> None:
        if upload := st.session_state.lesson_file:
            later(partial(lesson_in_file, upload.getvalue(), upload.name), open_lesson, refuse)
            st.session_state.own_lesson = False

    scene = course.scene
    titles = _shipped_titles() | ({_OWN: lesson_title(scene.own_text)} if scene.own_text else {})
    st.selectbox(
        "Lesson",
        titles,
        format_func=titles.__getitem__,
        label_visibility="collapsed",
        width=360,
        **pickers.bound(
            "lesson", scene.name, lambda name: open_lesson(replace(scene, name=name, place=Place()))
        ),
    )
    with st.popover("Your own lesson", key="own_lesson", on_change="rerun"), st.container(width=380):
        st.caption(
            "A lesson is a small text file. Download this one, change it, and load it. Its link holds it."
        )
        st.download_button("Download this lesson", scene.text, f"{scene.name or 'lesson'}.toml", "text/plain")
        st.file_uploader("Load a lesson", key="lesson_file", on_change=load, max_upload_size=1)
