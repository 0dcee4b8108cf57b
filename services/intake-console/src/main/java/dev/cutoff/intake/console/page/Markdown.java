package dev.cutoff.intake.console.page;

import com.google.common.base.CharMatcher;
import java.util.List;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Block;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.DefaultUrlSanitizer;
import org.commonmark.renderer.html.HtmlRenderer;

/** Descriptions as safe HTML: markup stays text, links lead only to the web, and nothing loads. */
public final class Markdown {
  private static final int LONGEST_EXCERPT = 160;
  private static final int DEEPEST_NESTING = 50;
  private static final Parser PARSER = Parser.builder().build();
  private static final HtmlRenderer HTML =
      HtmlRenderer.builder()
          .escapeHtml(true)
          .sanitizeUrls(true)
          .urlSanitizer(new DefaultUrlSanitizer(List.of("http", "https", "mailto")))
          .build();

  private Markdown() {}

  public static String html(String markdown) {
    Node document = PARSER.parse(markdown);
    if (isDeeperThan(DEEPEST_NESTING, document)) {
      return "<p>" + com.google.common.html.HtmlEscapers.htmlEscaper().escape(markdown) + "</p>";
    }
    document.accept(
        new AbstractVisitor() {
          @Override
          public void visit(Heading heading) {
            // The page has the only h1.
            heading.setLevel(Math.min(6, heading.getLevel() + 1));
            visitChildren(heading);
          }

          @Override
          public void visit(Image image) {
            visitChildren(image);
            Link link = new Link(image.getDestination(), image.getTitle());
            while (image.getFirstChild() != null) {
              link.appendChild(image.getFirstChild());
            }
            image.insertBefore(link);
            image.unlink();
          }
        });
    return HTML.render(document);
  }

  /** The renderer recurses, so thousands of nested quotes would overflow the stack. */
  private static boolean isDeeperThan(int levels, Node node) {
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      if (levels == 0 || isDeeperThan(levels - 1, child)) {
        return true;
      }
    }
    return false;
  }

  /** The first words, as plain text. */
  public static String excerpt(String markdown) {
    StringBuilder words = new StringBuilder();
    addWords(
        PARSER.parse(markdown.substring(0, Math.min(markdown.length(), 4 * LONGEST_EXCERPT))),
        words);
    String text = CharMatcher.whitespace().trimAndCollapseFrom(words, ' ');
    return text.length() <= LONGEST_EXCERPT
        ? text
        : text.substring(0, Math.max(LONGEST_EXCERPT / 2, text.lastIndexOf(' ', LONGEST_EXCERPT)))
            + "…";
  }

  private static void addWords(Node node, StringBuilder words) {
    // On one line, headings and list items would run into their neighbours.
    if (node instanceof Block
        && node.getPrevious() != null
        && !words.isEmpty()
        && !(node instanceof ThematicBreak)
        && !(node instanceof LinkReferenceDefinition)) {
      words.append(" · ");
    }
    words.append(literalOf(node));
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      addWords(child, words);
    }
  }

  private static String literalOf(Node node) {
    if (node instanceof Text text) {
      return text.getLiteral();
    } else if (node instanceof Code code) {
      return code.getLiteral();
    } else if (node instanceof HtmlInline markup) {
      return markup.getLiteral();
    } else if (node instanceof HtmlBlock markup) {
      return markup.getLiteral();
    } else if (node instanceof FencedCodeBlock code) {
      return code.getLiteral();
    } else if (node instanceof IndentedCodeBlock code) {
      return code.getLiteral();
    }
    return node instanceof SoftLineBreak || node instanceof HardLineBreak ? " " : "";
  }
}
