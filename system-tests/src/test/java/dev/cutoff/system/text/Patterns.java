package dev.cutoff.system.text;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Finds the product's regular expressions in its classes: constants that are used as one, and
 * static fields.
 */
final class Patterns {
  private static final String PATTERN = Type.getInternalName(Pattern.class);

  /**
   * One that is only tried from the start of a text need not be cheap to look for everywhere in it.
   */
  record Use(String owner, Pattern pattern, boolean isSought) {}

  private final List<Use> uses = new ArrayList<>();

  /** By class and name, whether any use seeks it. */
  private final Map<List<String>, Boolean> fields = new LinkedHashMap<>();

  static List<Use> ofProduct() throws Exception {
    Patterns found = new Patterns();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(
                location ->
                    !location.contains("/test-classes/") && !location.contains("-tests.jar"))
            .importPackages("dev.cutoff")) {
      try (InputStream bytes =
          ClassLoader.getSystemResourceAsStream(type.getName().replace('.', '/') + ".class")) {
        new ClassReader(bytes)
            .accept(
                new ClassVisitor(Opcodes.ASM9) {
                  @Override
                  public MethodVisitor visitMethod(
                      int access, String name, String kind, String signature, String[] thrown) {
                    return found.new Finder(type.getName(), name.equals("<clinit>"));
                  }
                },
                0);
      }
    }
    for (Map.Entry<List<String>, Boolean> use : found.fields.entrySet()) {
      java.lang.reflect.Field field =
          Class.forName(use.getKey().get(0).replace('/', '.'))
              .getDeclaredField(use.getKey().get(1));
      field.setAccessible(true);
      found.uses.add(
          new Use(field.getDeclaringClass().getName(), (Pattern) field.get(null), use.getValue()));
    }
    return found.uses;
  }

  private final class Finder extends MethodVisitor {
    private final String owner;
    private final boolean setsFields;
    private final Deque<String> constants = new ArrayDeque<>();
    private List<String> field;

    Finder(String owner, boolean setsFields) {
      super(Opcodes.ASM9);
      this.owner = owner;
      this.setsFields = setsFields;
    }

    @Override
    public void visitLdcInsn(Object value) {
      if (value instanceof String text) {
        constants.push(text);
      }
    }

    @Override
    public void visitFieldInsn(int opcode, String holder, String name, String kind) {
      if (opcode == Opcodes.GETSTATIC && kind.equals("L" + PATTERN + ";")) {
        visitEnd();
        field = List.of(holder, name);
      }
    }

    @Override
    public void visitMethodInsn(
        int opcode, String holder, String name, String kind, boolean isInterface) {
      switch (holder.substring(holder.lastIndexOf('/') + 1) + "." + name) {
        case "String.matches" -> constant(false);
        case "String.split", "Splitter.onPattern" -> constant(true);
        case "String.replaceAll", "String.replaceFirst" -> {
          constants.poll();
          constant(true);
        }
        case "Pattern.compile" -> {
          if (!setsFields) {
            constant(true);
          }
        }
        case "Matcher.matches", "Matcher.lookingAt" -> settleField(false);
        case "Matcher.find", "Matcher.results", "Matcher.replaceAll", "Matcher.replaceFirst" ->
            settleField(true);
        default -> {}
      }
      constants.clear();
    }

    @Override
    public void visitEnd() {
      settleField(true);
    }

    private void constant(boolean isSought) {
      if (!constants.isEmpty()) {
        uses.add(new Use(owner, Pattern.compile(constants.peek()), isSought));
      }
    }

    private void settleField(boolean isSought) {
      if (field != null) {
        fields.merge(field, isSought, Boolean::logicalOr);
      }
      field = null;
    }
  }
}
