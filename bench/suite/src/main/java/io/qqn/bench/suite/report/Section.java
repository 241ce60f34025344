package io.qqn.bench.suite.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.img;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.TagCreator;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** One part of the report, as HTML and as text. Everything given to it is plain text. */
public final class Section {
  private final String title;
  private final List<DomContent> blocks = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  /** Starts a section. */
  public Section(String title) {
    this.title = title;
    text.append("== ").append(title).append(" ==\n\n");
  }

  /** Adds a subheading and a paragraph. */
  public void topic(String heading, String paragraph) {
    blocks.add(h3(heading));
    text.append(heading).append(". ");
    paragraph(paragraph);
  }

  /** Adds a paragraph. */
  public void paragraph(String paragraph) {
    blocks.add(p(paragraph));
    text.append(paragraph).append("\n\n");
  }

  /** Adds a table. */
  public void table(Table table) {
    DomContent head = thead(tr(each(table.header(), cell -> th(cell))));
    DomContent body = tbody(each(table.rows(), row -> tr(each(row, cell -> td(cell)))));
    blocks.add(div(TagCreator.table(head, body)).withClass("table"));
    text.append(table).append('\n');
  }

  /** Adds a picture, which the text leaves out. */
  public void picture(Picture picture) {
    String data = Base64.getEncoder().encodeToString(picture.png());
    blocks.add(img().withSrc("data:image/png;base64," + data).withAlt(picture.title()));
  }

  String title() {
    return title;
  }

  DomContent html(String id) {
    return section(h2(title)).withId(id).with(blocks);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
