"""The table of --keep, whose columns are known by their headings or else by their contents."""

from pathlib import Path

import pytest

from prefix_engine import Problem, ProblemError
from prefix_tui.inputs.word_table import read_word_table

COMMANDS = ["Write file", "Quit", "link", "undo"]
KEYMAP = {"Write file": "w", "Quit": "qq"}
MORSE = {"a": ".-", "b": "-...", "e": "."}
ALPHABET = "abcdefghijklmnopqrstuvwxyz"


@pytest.fixture
def words(saved, notes):
    def words(text, items=COMMANDS, letters=ALPHABET):
        path, problem = saved(text), Problem([1] * len(letters), 2, list(letters))
        data = Path(path).read_bytes()
        return read_word_table(path, data, None, notes.append, set(items), problem)

    return words


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("item", ["79 C, 25 m, 39 q, No 40", "a;5", "k: 5", "5 | 6", "#", "7"])
def test_known_headings_are_read_in_silence(words, notes, item, separator):
    cell = f'"{item}"' if separator in item else item
    text = f"item{separator}word\n{cell}{separator}f\ngone{separator}Ctrl+J\n"
    assert (words(text), notes) == ({item: "f", "gone": "Ctrl+J"}, [])


def test_a_note_says_that_the_titles_of_a_keymap_give_no_keys(words, notes):
    assert words('[keys]\nw = "Write file"\n[keys.g]\nqq = "Quit"\n') == KEYMAP
    assert "title of a section was not taken as part" in notes[0]


def test_known_headings_beat_the_contents(words):
    assert words("word,item\nQuit,q\nundo,u\n") == {"q": "Quit", "u": "undo"}


@pytest.mark.parametrize(
    ("text", "item", "word"),
    [
        ("keybind,description\nw,Write file\nqq,Quit\n", "'description'", "'keybind'"),
        ("w,Write file\nqq,Quit\n", 2, 1),
        ("Write file;w\r\nQuit;qq\r\nundo;\r\n", 1, 2),
        ("Write file\tw\nQuit\t\tqq\n", 1, 2),
        ("w Write file\nqq Quit\n", 2, 1),
        ("Write file: w\nQuit: qq\n", 1, 2),
        ('[keys]\nw = "Write file"\nqq = "Quit"\n', 2, 1),
        ('{"Write file": "w", "Quit": "qq", "undo": null}', 1, 2),
        ('[{"on": "w", "do": "Write file"}, {"on": "qq", "do": "Quit"}]', "'do'", "'on'"),
        ("| Key | Does |\n|-|-|\n| `w` | Write file |\n| `qq` | Quit |\n", "'Does'", "'Key'"),
        ("My keys\nmode,key,action\nnormal,w,Write file\nnormal,qq,Quit\n", "'action'", "'key'"),
        ("1,w,Write file\n2,qq,Quit\n3,x,\n", 3, 2),
        ("Write file\tw\t60\nQuit\tqq\t5\n", 1, 2),
    ],
)
def test_columns_are_found_by_their_contents_and_told(words, notes, text, item, word):
    assert words(text) == KEYMAP
    (note,) = notes
    assert f"took the items from column {item} and the words from column {word};" in note
    assert note.endswith("it has 2 old words, such as 'w' for 'Write file'")


@pytest.mark.parametrize("first", [("link", "lll"), ("gone", "g"), ("undo", "Ctrl+Z")])
def test_a_first_row_of_data_is_no_heading(words, first):
    assert words(",".join(first) + "\nWrite file,w\nQuit,qq\n") == dict([first]) | KEYMAP


@pytest.mark.parametrize("heading", ["", "item,word\n", "Letter,Code\n"])
def test_capitals_stand_for_items_in_lower_case(words, notes, heading):
    text = heading + 'A,.-\nB,-...\nE,.\n1,.----\n,,--..--\n",.-..-.\n'
    others = {"1": ".----", ",": "--..--", '"': ".-..-."}
    assert words(text, ALPHABET, ".-") == MORSE | others
    assert "'A' was taken for the item 'a', and likewise 2 more" in notes[0]


def test_case_counts_where_it_tells_items_or_rows_apart(words):
    assert words("item,word\nA,x\n", "aA") == {"A": "x"}
    assert words("item,word\nA,x\na,y\n", "ab") == {"A": "x", "a": "y"}
    assert words("item,word\nAB,x\n", ["ab", "Ab"]) == {"AB": "x"}


def test_words_of_digits_and_of_long_letters(words):
    assert words("a 0\nb 10\nc 011\n", "abc", "01") == {"a": "0", "b": "10", "c": "011"}
    assert words("a,dot.dash\ne,dot\n", "ae", ["dot", "dash"]) == {"a": "dot.dash", "e": "dot"}


def test_a_column_headed_as_counts_holds_no_words(words):
    assert words("sign,count,code\na,11,0\nb,10,1\n", "ab", "01") == {"a": "0", "b": "1"}


def test_an_empty_cell_does_not_name_the_empty_item(words):
    with pytest.raises(ProblemError, match="no column names the items"):
        words("x,f\n,j\n", ["", "save"])


def test_a_last_comma_is_a_word_only_if_it_is_a_letter(words):
    assert words("item,word\nQuit,q\nundo,,\n", letters="q,") == {"Quit": "q", "undo": ","}
    assert words("item,word\nQuit,q\nundo,,\n") == {"Quit": "q"}


def test_of_several_keys_the_first_that_the_letters_spell_is_taken(words, notes):
    assert words("F2,Write file\nw,Write file\nqq,Quit\nu,undo\nz,undo\n") == KEYMAP | {"undo": "u"}
    assert "line 2, 'Write file', comes again, like 1 more, and only its word 'w'" in notes[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("w,s,Write file\nq,x,Quit\n", "it is unclear which columns"),
        ("F2,Write file\nF10,Quit\n", "no column beside the items is spelled with the letters"),
        ("Quit\nundo\n", "no column beside the items"),
        ("w,Save\nq,Leave\n", "no column names the items"),
    ],
)
def test_what_is_not_settled_is_refused_with_the_cure(words, text, cause):
    with pytest.raises(ProblemError, match=f"{cause}.*; add the headings item and word"):
        words(text)
