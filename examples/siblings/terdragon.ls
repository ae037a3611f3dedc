# The terdragon: each line becomes three, in a Z.
def draw terdragon(int n) {
    alphabet: (A; l, r);
    rules: {
        lambda -> A;
        A -> A l A r A;
        A = turtle_move(10);
        l = turtle_turn(120);
        r = turtle_turn(-120);
    }
}

terdragon(8);
