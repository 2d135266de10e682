# Accepts any right answer. The answer file only supplies the best amount for each part, such as the flow's value.
def main(input_file: str, answer_file: str, feedback_folder: str) -> int:
    with open(input_file, encoding="utf-8") as file:
        fields = read_format(file.read(), "input", {})
    instance = instance_of(fields)
    with open(answer_file, encoding="utf-8") as file:
        best = check(instance, read_format(file.read(), "answer", fields))
    try:
        found = check(instance, read_format(sys.stdin.buffer.read().decode("utf-8", "replace"), "answer", fields))
        for part, amount in found.items():
            fault, is_better = PARTS[part]
            if is_better and is_better(amount, best[part]):
                sys.exit("The output proves that the answer file is wrong.")
            require(amount == best[part], fault, "It comes to %s, and a right one to %s." % (amount, best[part]))
    except Rejected as rejection:
        messages = {"judgemessage.txt": " ".join(rejection.args)}
        if PROBLEM["tellStudents"]:
            messages["teammessage.txt"] = rejection.args[0]
        for file_name, message in messages.items():
            with open(os.path.join(feedback_folder, file_name), "w") as file:
                file.write(message.strip() + "\n")
        return 43
    return 42


sys.exit(main(*sys.argv[1:4]))
