import java.util.List;

public class Keywords {
    //keyperf:table name=keywordIndex
    static final List<String> KEYWORDS = List.of("break", "else", "if", "return", "while");

    public static void main(String[] args) {
        for (String word : args) {
            System.out.println(word + " " + keywordIndex(word));
        }
    }
}
