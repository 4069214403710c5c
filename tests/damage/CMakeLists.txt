cffguard_script_test(damage test_damage.py)
