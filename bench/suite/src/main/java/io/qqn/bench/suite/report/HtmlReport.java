package io.qqn.bench.suite.report;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.document;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.li;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.style;
import static j2html.TagCreator.title;
import static j2html.TagCreator.ul;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;

/** One page that needs no other file and runs no script. */
public final class HtmlReport {
  private static final String TITLE = "QQN benchmark report";
  private static final String STYLE =
      """
      body { font: 15px/1.5 system-ui, sans-serif; color: #1d2430; max-width: 1240px;
             margin: 2rem auto; padding: 0 1rem; }
      h2 { margin-top: 3rem; border-bottom: 2px solid #d5dbe3; }
      p { max-width: 52rem; }
      img { width: 600px; max-width: 100%; margin: 8px 16px 8px 0; }
      .table { overflow-x: auto; margin: 1rem 0; }
      table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
      th, td { padding: 3px 8px; text-align: right; }
      th { border-bottom: 1px solid #8793a3; vertical-align: bottom; }
      td { white-space: nowrap; }
      th:first-child, td:first-child { text-align: left; }
      tbody tr:nth-child(even) { background: #f2f5f8; }
      """;

  private HtmlReport() {}

  /** Returns the page: a note on how it was made, the contents, and the sections. */
  public static String render(String note, List<Section> sections) {
    List<DomContent> contents = new ArrayList<>();
    List<DomContent> parts = new ArrayList<>();
    for (Section section : sections) {
      String id = "section-" + (parts.size() + 1);
      contents.add(li(a(section.title()).withHref("#" + id)));
      parts.add(section.html(id));
    }
    return document(
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    title(TITLE),
                    style(rawHtml(STYLE))),
                body(h1(TITLE), p(note), ul().with(contents)).with(parts))
            .withLang("en"));
  }
}
